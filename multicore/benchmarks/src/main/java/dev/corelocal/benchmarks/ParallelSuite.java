package dev.corelocal.benchmarks;

import static dev.corelocal.benchmarks.Contestants.MIX;

import dev.corelocal.benchmarks.trials.ChipTrial;
import dev.corelocal.benchmarks.trials.LockAndNotifyTrial;
import dev.corelocal.benchmarks.trials.NetworkTrial;
import dev.corelocal.benchmarks.trials.SweepTrial;
import dev.corelocal.benchmarks.trials.Trial;
import dev.corelocal.engine.EpochSync;
import dev.corelocal.engine.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The benchmarks of the engine within one JVM: speed-ups over the sequential mode. */
record ParallelSuite(Contestants contestants) {
  private static final String SEQUENTIAL = "run.mode=sequential";
  private static final String THREADS = "run.mode=threads";
  private static final String EIGHT_COPIES = "run.copies=8";
  private static final int HOP_CYCLES = 6;
  private static final long RING_CYCLES = 200_000;

  /** The instructions per core of a comparison that has many or slow contestants. */
  private static final long SHORT = 500_000;

  List<Benchmark> all() {
    Jvm mix = contestants.chip(2_000_000, MIX);
    Jvm shortMix = contestants.chip(SHORT, MIX);
    Jvm ring = contestants.network(NetworkTrial.RING, HOP_CYCLES, RING_CYCLES);
    return List.of(
        new Benchmark(
            "warm-mix",
            overSequential("8 cores, built-in mix, auto", mix),
            Row.of("  its host time waiting", "%", mix, ChipTrial.WAITING_PERCENT),
            Row.of("  its host time in serial work", "%", mix, ChipTrial.SERIAL_PERCENT)),
        new Benchmark(
            "power",
            Row.speedUp(
                "8 cores, time with power and temperature over without",
                mix.with("power.enabled=false", "thermal.enabled=false"),
                mix)),
        new Benchmark(
            "many",
            overSequential(
                "64 cores, built-in mix, auto", contestants.chip(60_000, MIX).with(EIGHT_COPIES))),
        new Benchmark("many-threads", manyThreads()),
        new Benchmark(
            "eight-threads",
            overSequential("8 cores, built-in mix, threads", shortMix.with(THREADS)),
            Row.speedUp(
                "  with the lock-and-notify gate",
                contestants.jvm(LockAndNotifyTrial.class).with(contestants.measuring(SHORT, MIX)),
                shortMix.with(SEQUENTIAL))),
        new Benchmark(
            "monolithic",
            overSequential(
                "1,024 cores, monolithic, auto",
                contestants.network(NetworkTrial.MONOLITHIC, HOP_CYCLES, RING_CYCLES))),
        new Benchmark(
            "one-cpu",
            Row.speedUp(
                "8 cores on one CPU, auto",
                shortMix.onOneCpu(),
                shortMix.with(SEQUENTIAL).onOneCpu())),
        new Benchmark("schedulers", schedulers(shortMix, ring)),
        new Benchmark("lookahead", lookahead()),
        new Benchmark("relaxed", relaxed(shortMix)),
        new Benchmark(
            "sweep",
            Row.speedUp(
                "a sweep of 8-core chips: one-thread jobs over parallel ones",
                contestants.jvm(
                    SweepTrial.class, SweepTrial.SIDE_BY_SIDE, contestants.scaled(300_000)),
                contestants.jvm(
                    SweepTrial.class, SweepTrial.IN_TURN, contestants.scaled(300_000)))));
  }

  private static Row overSequential(String measure, Jvm subject) {
    return Row.speedUp(
        measure, subject, subject.without("run.mode=").without("run.scheduler=").with(SEQUENTIAL));
  }

  private List<Row> manyThreads() {
    Jvm few = onSimpleCores(64);
    Jvm many = onSimpleCores(2048);
    return List.of(
        Row.ratio("montecarlo, time per instruction on 2,048 simple cores over 64", few, many),
        Row.rate("  on 2,048 cores", " MIPS", many));
  }

  private Jvm onSimpleCores(int cores) {
    return contestants.threaded(cores, 3_000_000).with("core.model=fixed_cpi").withFlag("-Xmx4g");
  }

  private static List<Row> schedulers(Jvm mix, Jvm ring) {
    List<Row> rows = new ArrayList<>();
    for (Jvm model : List.of(mix, ring)) {
      for (Scheduler scheduler : Scheduler.values()) {
        rows.add(
            overSequential(
                (model.equals(mix) ? "8 cores, mix, " : "1,024-core ring, ") + scheduler,
                model.with("run.mode=workers", "run.scheduler=" + scheduler)));
      }
    }
    return rows;
  }

  /** A hop of n cycles lets a slice run n - 1 cycles ahead of its neighbours. */
  private List<Row> lookahead() {
    return IntStream.rangeClosed(1, HOP_CYCLES)
        .mapToObj(
            hop ->
                overSequential(
                    "1,024-core ring, lookahead " + (hop - 1),
                    contestants.network(NetworkTrial.RING, hop, RING_CYCLES / 2)))
        .toList();
  }

  private static List<Row> relaxed(Jvm mix) {
    Jvm exact = mix.with(SEQUENTIAL);
    List<Row> rows = new ArrayList<>();
    for (EpochSync sync : EpochSync.values()) {
      for (int epoch : List.of(10, 100, 1000, 10_000)) {
        Jvm relaxed = mix.with("run.mode=relaxed", "run.epoch=" + epoch, "run.epoch_sync=" + sync);
        rows.add(Row.ratio("8 cores, mix, " + sync + ", epoch " + epoch, relaxed, exact));
        rows.add(Row.of("  worst core's IPC error", "%", relaxed, exact, ParallelSuite::ipcError));
      }
    }
    return rows;
  }

  private static double ipcError(Trial relaxed, Trial exact) {
    return IntStream.range(0, MIX.size())
        .mapToObj(ChipTrial::ipcOf)
        .mapToDouble(ipc -> 100 * Math.abs(relaxed.get(ipc) / exact.get(ipc) - 1))
        .max()
        .orElseThrow();
  }
}
