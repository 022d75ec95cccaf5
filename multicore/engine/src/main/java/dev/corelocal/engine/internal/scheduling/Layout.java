package dev.corelocal.engine.internal.scheduling;

/**
 * How a run uses the host.
 *
 * @param workers how many host threads simulate at once
 * @param lanes as many as the workers, unless they come from a queue
 * @param keepsNeighbours whether each lane has a block of neighbouring cores
 * @param independent whether lanes ignore each other's clocks
 * @param threadPerCore whether each core was asked to have a worker, however few the host's CPUs
 */
public record Layout(
    int workers,
    int lanes,
    Turns turns,
    Distribution distribution,
    boolean keepsNeighbours,
    boolean independent,
    boolean threadPerCore) {

  /** How a lane chooses its next core. */
  public enum Turns {
    /** It prefers its earliest core. */
    EARLIEST_FIRST,
    /** It sweeps over its cores, and lets each run ahead. */
    RUN_AHEAD,
    /** As that, but sweeps start at the last core, and have lengths of every size. */
    SCRAMBLED,
    /** It takes each core to the end of the epoch. */
    BY_EPOCH
  }

  /** How cores and lanes come to workers. */
  public enum Distribution {
    /** Each worker keeps its lane, and each lane its cores. */
    FIXED,
    /** Lanes keep their cores, and workers take lanes from a queue, oldest first. */
    FIFO,
    /** As that, but the lane that stopped last runs first. */
    LIFO,
    /** As that, but a worker prefers the lanes that it ran last. */
    AFFINITY,
    /** Each worker keeps its lane, and cores migrate to even out the lanes' loads. */
    BALANCED,
    /** As that, and one lane may take all the cores while that is faster. */
    ADAPTIVE;

    /** Whether workers take their lanes from a queue. */
    public boolean isQueued() {
      return this == FIFO || this == LIFO || this == AFFINITY;
    }

    boolean migratesCores() {
      return this == BALANCED || this == ADAPTIVE;
    }
  }

  /** Returns this layout made as unlike the plain loop as can be, which shows hidden sharing. */
  public Layout scrambled() {
    return new Layout(
        workers, lanes, Turns.SCRAMBLED, distribution, keepsNeighbours, independent, threadPerCore);
  }

  /** Whether shared work is done in stamp order. */
  public boolean isExact() {
    return !independent && turns != Turns.BY_EPOCH;
  }

  boolean hasCpuPerWorker() {
    return workers <= Runtime.getRuntime().availableProcessors();
  }

  /**
   * Whether to copy the responders that allow it. Independent cores have one each, and the lanes of
   * an exact run do if that costs about one copy per host CPU.
   */
  public boolean replicatesResponders() {
    if (!isExact()) {
      return independent;
    }
    return lanes == workers && (!threadPerCore || hasCpuPerWorker());
  }
}
