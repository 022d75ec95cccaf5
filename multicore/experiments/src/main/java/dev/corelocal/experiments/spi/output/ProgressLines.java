package dev.corelocal.experiments.spi.output;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** The progress of a step as lines for a log, which come ever more rarely. Thread-safe. */
final class ProgressLines {
  private static final long SHORTEST_PAUSE_NANOS = Duration.ofSeconds(10).toNanos();
  private static final long SETTLING_NANOS = Duration.ofMinutes(1).toNanos();
  private static final long MILLION = 1_000_000;

  private final String task;
  private final long total;
  private final LongSupplier nanoClock;
  private final Consumer<String> log;
  private final long startNanos;
  private long dueAfterNanos = SHORTEST_PAUSE_NANOS;

  ProgressLines(String task, long total, LongSupplier nanoClock, Consumer<String> log) {
    this.task = task;
    this.total = total;
    this.nanoClock = nanoClock;
    this.log = log;
    startNanos = nanoClock.getAsLong();
  }

  synchronized void stepTo(long done) {
    long elapsed = nanoClock.getAsLong() - startNanos;
    if (elapsed < dueAfterNanos || done <= 0) {
      return;
    }
    dueAfterNanos = elapsed + Math.max(SHORTEST_PAUSE_NANOS, elapsed / 4);
    // The first moments go to loading and compiling, and say little of the pace to come.
    boolean isTooEarly = done < total / 100 && elapsed < SETTLING_NANOS;
    if (total == Progress.UNKNOWN || isTooEarly) {
      log.accept("%s: %sM instructions in %s".formatted(task, done / MILLION, clockTime(elapsed)));
    } else {
      long left = (long) ((double) elapsed * Math.max(0, total - done) / done);
      log.accept(
          "%s: %sM of %sM instructions, %s left"
              .formatted(task, done / MILLION, total / MILLION, clockTime(left)));
    }
  }

  private static String clockTime(long nanos) {
    Duration time = Duration.ofNanos(nanos);
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }
}
