package dev.corelocal.benchmarks.trials;

import dev.corelocal.chip.spi.config.Configuration;
import dev.corelocal.chip.spi.config.Experiment;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Measures a chip's work round by round on one thread, and replays it on larger hosts. */
public final class EstimateTrial {
  public static final List<Integer> CPUS = List.of(2, 4, 8, 16, 32, 64, 128, 256);

  /** The share of the work that lies between rounds, where one CPU does it. */
  public static final String BARRIER_PERCENT = "barrier";

  /** The share of the slowest slice of each window, for which the answers wait. */
  public static final String SLOWEST_SLICE_PERCENT = "slowest";

  public static final String SLICES_PERCENT = "slices";
  public static final String CROSSING_NANOS = "crossing";

  private final TimedChip chip;
  private final long barrierNanos;
  private final long crossingNanos;
  private final long[] hostNanos = new long[CPUS.size()];
  private long allNanos;
  private long slicesNanos;
  private long slowestSliceNanos;

  private EstimateTrial(Experiment experiment, long barrierNanos, OtherCpu otherCpu)
      throws IOException {
    chip = new TimedChip(experiment, otherCpu);
    this.barrierNanos = barrierNanos;
    crossingNanos = otherCpu.crossingNanos();
  }

  /** Takes the number of rounds to measure, and then the arguments of a {@link ChipTrial}. */
  public static void main(String[] args) throws Exception {
    int rounds = Integer.parseInt(args[0]);
    Configuration configuration = ChipTrial.configure(Arrays.copyOfRange(args, 1, args.length));
    long barrierNanos = BarrierTimer.nanosIn(configuration, 2 * rounds);
    try (OtherCpu otherCpu = new OtherCpu()) {
      FutureTask<Trial> task =
          new FutureTask<>(
              () ->
                  new EstimateTrial(configuration.experiment(), barrierNanos, otherCpu)
                      .measure(rounds));
      BareCore.newThread(task).start();
      task.get().print();
    }
  }

  /** Returns the name of the speed-up on this many CPUs among the figures. */
  public static String speedUpOn(int cpus) {
    return "cpus" + cpus;
  }

  /** Runs as many rounds again beforehand, to warm the JIT and the simulated caches. */
  private Trial measure(int rounds) {
    List<Window> last = List.of();
    for (int round = 0; round < 2 * rounds; round++) {
      List<Window> windows =
          Stream.generate(chip::runWindow)
              .limit(BarrierTimer.ROUND_CYCLES / chip.windowCycles)
              .toList();
      if (round >= rounds) {
        add(windows, loadsIn(last));
      }
      last = windows;
    }
    Trial trial =
        new Trial()
            .with(BARRIER_PERCENT, 100.0 * rounds * barrierNanos / allNanos)
            .with(SLICES_PERCENT, 100.0 * slicesNanos / allNanos)
            .with(SLOWEST_SLICE_PERCENT, 100.0 * slowestSliceNanos / allNanos)
            .with(CROSSING_NANOS, (double) crossingNanos);
    for (int i = 0; i < CPUS.size(); i++) {
      trial.with(speedUpOn(CPUS.get(i)), (double) allNanos / hostNanos[i]);
    }
    return trial;
  }

  private static long[] loadsIn(List<Window> round) {
    long[] loads = new long[round.get(0).coreNanos().length];
    round.forEach(window -> Arrays.setAll(loads, core -> loads[core] + window.coreNanos()[core]));
    return loads;
  }

  private void add(List<Window> round, long[] loads) {
    allNanos += barrierNanos;
    for (Window window : round) {
      allNanos += window.allCoresNanos() + window.allSlicesNanos();
      slicesNanos += window.allSlicesNanos();
      slowestSliceNanos += window.slowestSliceNanos();
    }
    for (int i = 0; i < CPUS.size(); i++) {
      hostNanos[i] += barrierNanos + HostModel.nanosOf(round, CPUS.get(i), loads, crossingNanos);
    }
  }
}
