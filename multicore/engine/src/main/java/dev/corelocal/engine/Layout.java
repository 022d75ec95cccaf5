package dev.corelocal.engine;

import java.util.List;

/**
 * How a run uses the host.
 *
 * @param mode never {@link Mode#AUTO}
 * @param lanes how many host threads simulate at once
 * @param inOrder whether a lane always steps its earliest core, rather than letting cores run ahead
 * @param balanced whether lanes trade cores to even out their load
 * @param adaptive whether one lane may take all the cores while that is faster
 * @param scrambled whether sweeps start at the last core, and have lengths of every size
 */
record Layout(
    Mode mode, int lanes, boolean inOrder, boolean balanced, boolean adaptive, boolean scrambled) {
  /** As unlike the plain loop as one host thread can be, which brings out hidden sharing. */
  static final Layout SCRAMBLED = new Layout(Mode.SEQUENTIAL, 1, false, false, false, true);

  static Layout choose(Mode requested, int hostThreads, List<Core> cores, boolean hasPorts) {
    if (cores.isEmpty()) {
      throw new IllegalStateException("the simulation has no cores; add one with addCore");
    }
    boolean stepped = cores.stream().allMatch(Core::isStepped);
    int workers = Math.min(hostThreads, cores.size());
    Mode mode = requested == Mode.AUTO ? fastest(workers, stepped) : requested;
    if (mode == Mode.WORKERS && !stepped) {
      throw new IllegalStateException(
          "workers mode needs the loop's body as a method; use Core.stepping, or threads mode");
    }
    int lanes;
    if (mode == Mode.SEQUENTIAL) {
      lanes = 1;
    } else {
      lanes = mode == Mode.THREADS || !stepped ? cores.size() : workers;
    }
    boolean pooled = stepped && mode != Mode.THREADS;
    // Without ports, cores share through the gate, and one that ran ahead would block its lane.
    boolean inOrder = pooled && !hasPorts && mode != Mode.INDEPENDENT;
    boolean balanced = pooled && lanes > 1;
    return new Layout(mode, lanes, inOrder, balanced, balanced && requested == Mode.AUTO, false);
  }

  private static Mode fastest(int workers, boolean stepped) {
    if (workers == 1) {
      return Mode.SEQUENTIAL;
    }
    return stepped ? Mode.WORKERS : Mode.THREADS;
  }

  /** Whether shared work is done in stamp order. */
  boolean ordered() {
    return mode != Mode.INDEPENDENT;
  }
}
