package dev.corelocal.benchmarks;

import dev.corelocal.cli.output.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of the table: what a trial measures, or the ratio of that to a baseline's. */
record Benchmark(String name, String measure, String unit, Jvm subject, @Nullable Jvm baseline) {
  static Benchmark of(String name, String measure, String unit, Jvm subject) {
    return new Benchmark(name, measure, unit, subject, null);
  }

  static Benchmark ratio(String name, String measure, Jvm subject, Jvm baseline) {
    return new Benchmark(name, measure, "x", subject, baseline);
  }

  static Table newTable() {
    return new Table()
        .column("name", "%s")
        .column("measure", "%s")
        .column("warm: median (range)", "%s")
        .column("cold: median (range)", "%s");
  }

  void measureInto(Table table, int rounds) throws IOException, InterruptedException {
    List<Double> warm = new ArrayList<>();
    List<Double> cold = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      Trial trial = baseline == null ? subject.run() : runPair(baseline, round % 2 == 0);
      warm.add(trial.warmRate());
      cold.add(trial.coldRate());
    }
    table.row(name, measure, new Sample(warm).describe(unit), new Sample(cold).describe(unit));
  }

  /** The two sides take turns to go first, so that a drift in the host's speed favours neither. */
  private Trial runPair(Jvm other, boolean subjectFirst) throws IOException, InterruptedException {
    Trial first = (subjectFirst ? subject : other).run();
    Trial second = (subjectFirst ? other : subject).run();
    if (first.digest() != second.digest()) {
      throw new IllegalStateException(name + ": the two sides simulated different results");
    }
    Trial over = subjectFirst ? first : second;
    Trial under = subjectFirst ? second : first;
    return new Trial(
        over.coldRate() / under.coldRate(), over.warmRate() / under.warmRate(), over.digest());
  }
}
