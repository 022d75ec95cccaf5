package dev.corelocal.chip.spi.config;

import static dev.corelocal.uniproc.spi.config.Parameter.BRANCH_BTB_ENTRIES;
import static dev.corelocal.uniproc.spi.config.Parameter.BRANCH_ENTRIES;
import static dev.corelocal.uniproc.spi.config.Parameter.L1D_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1D_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1I_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L1I_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_LINE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_PRIVATE;
import static dev.corelocal.uniproc.spi.config.Parameter.L2_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.L3_SIZE;
import static dev.corelocal.uniproc.spi.config.Parameter.TLB_DATA_ENTRIES;
import static dev.corelocal.uniproc.spi.config.Parameter.TLB_INSTRUCTION_ENTRIES;

import com.google.common.collect.ImmutableMultiset;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.workload.Checkpoint;
import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Simulation;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.linux.ProgramSize;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The least heap that a chip's structures take, by the key that sizes them. */
public final class HeapEstimate {
  /** A tag and its value. */
  private static final int ENTRY_BYTES = 16;

  /** A core's queues and calendars, as measured for the smallest model. */
  private static final int CORE_BYTES = 28 << 10;

  /** What a pipeline adds to that, at least. */
  private static final int PIPELINE_BYTES = 20 << 10;

  /** A process's page tables and first frames, as measured for a program of one instruction. */
  private static final int PROCESS_BYTES = 240 << 10;

  /** The collector's share of the heap holds nothing for long. */
  private static final double USABLE_SHARE = 0.8;

  /** A smaller table costs much only because there are many cores. */
  private static final int LARGE_TABLE_BYTES = 128 << 10;

  private static final String CORES = "chip.cores";

  /** Stands among the keys for the memory of the programs that checkpoints hold. */
  private static final String CHECKPOINTS = "the checkpoints' memory";

  private final Map<String, Long> bytesByKey = new TreeMap<>();

  /** Adds up a chip whose shared cache the host holds so many times. */
  private HeapEstimate(Experiment experiment, int replicas) {
    boolean hasPrivateL2s = experiment.machine().isTrue(L2_PRIVATE);
    Parameter shared = hasPrivateL2s ? L3_SIZE : L2_SIZE;
    add(shared.key(), replicas * lines(experiment.machine(), shared, L2_LINE) * ENTRY_BYTES);
    ImmutableMultiset.copyOf(experiment.workloads())
        .forEachEntry(
            (workload, copies) ->
                add(
                    workload.checkpoint().isPresent() ? CHECKPOINTS : CORES,
                    copies * bytesOf(workload)));
    for (Machine core : experiment.cores()) {
      add(L1D_SIZE.key(), lines(core, L1D_SIZE, L1D_LINE) * ENTRY_BYTES);
      if (hasPrivateL2s) {
        add(L2_SIZE.key(), lines(core, L2_SIZE, L2_LINE) * ENTRY_BYTES);
      }
      add(CORES, CORE_BYTES);
      if (!core.text(Parameter.CORE_MODEL).equals("fixed_cpi")) {
        add(CORES, PIPELINE_BYTES);
        add(L1I_SIZE.key(), lines(core, L1I_SIZE, L1I_LINE) * ENTRY_BYTES);
        add(BRANCH_ENTRIES.key(), core.get(BRANCH_ENTRIES));
        for (Parameter table :
            List.of(BRANCH_BTB_ENTRIES, TLB_INSTRUCTION_ENTRIES, TLB_DATA_ENTRIES)) {
          add(table.key(), core.getLong(table) * ENTRY_BYTES);
        }
      }
    }
  }

  private static long bytesOf(Workload workload) {
    if (workload.isTrace()) {
      return 0;
    }
    return PROCESS_BYTES
        + workload
            .checkpoint()
            .map(Checkpoint::memoryBytes)
            .or(() -> workload.executable().map(ProgramSize::loadedBytes))
            .orElse(0L);
  }

  /** Returns the least heap that an experiment takes on one host thread. */
  public static long bytesOf(Experiment experiment) {
    return new HeapEstimate(experiment, /* replicas= */ 1).totalBytes();
  }

  /** The workers share the slices of a sliced L3, unless they are very few. */
  private static int replicasOn(Simulation simulation, Experiment experiment) {
    int cores = experiment.cores().size();
    return switch (simulation.mode()) {
      case SEQUENTIAL, RELAXED -> 1;
      case INDEPENDENT -> cores;
      default -> experiment.machine().slices() > 1 ? 1 : Math.min(simulation.hostThreads(), cores);
    };
  }

  private long totalBytes() {
    return bytesByKey.values().stream().mapToLong(Long::longValue).sum();
  }

  private static long lines(Machine machine, Parameter size, Parameter line) {
    return machine.getLong(size) / machine.getLong(line);
  }

  private void add(String key, long bytes) {
    bytesByKey.merge(bytes < LARGE_TABLE_BYTES ? CORES : key, bytes, Long::sum);
  }

  /**
   * Refuses an experiment whose structures cannot fit the heap on this simulation.
   *
   * @throws BadInputException that names the key that costs most
   */
  public static void checkFits(Experiment experiment, Simulation simulation) {
    checkFits(experiment, simulation, Runtime.getRuntime().maxMemory());
  }

  static void checkFits(Experiment experiment, Simulation simulation, long heapBytes) {
    new HeapEstimate(experiment, replicasOn(simulation, experiment)).checkFits(heapBytes);
  }

  private void checkFits(long heapBytes) {
    long bytes = totalBytes();
    if (bytes > USABLE_SHARE * heapBytes) {
      String largest =
          Collections.max(bytesByKey.entrySet(), Map.Entry.comparingByValue()).getKey();
      throw new BadInputException(
          "the chip needs at least %s MiB, most of it for %s, and the Java heap has %s MiB; %sraise -Xmx in CORELOCAL_JAVA_OPTS"
              .formatted(
                  bytes >> 20,
                  largest,
                  heapBytes >> 20,
                  largest.equals(CHECKPOINTS) ? "" : "lower that key, or "));
    }
  }
}
