package dev.corelocal.experiments.spi.output;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how many instructions a task has done, and the time left, as a bar on a terminal. Anywhere
 * else a run shows nothing, and a {@link #ofStep step} a line now and then. Thread-safe.
 */
public final class Progress implements LongConsumer, AutoCloseable {
  /** The total of a step whose length nobody knows. Its bar moves to and fro. */
  public static final long UNKNOWN = -1;

  private static final int COLUMNS = 79;
  private static final long MILLION = 1_000_000;

  private final @Nullable ProgressBar bar;
  private final @Nullable ProgressLines lines;

  /** Starts showing the progress of an experiment, unless the task has no name. */
  public Progress(String task, Experiment experiment) {
    this(isOnTerminal() && !task.isEmpty() ? newBar(task, totalOf(experiment)) : null, null);
  }

  private Progress(@Nullable ProgressBar bar, @Nullable ProgressLines lines) {
    this.bar = bar;
    this.lines = lines;
  }

  /** Starts showing a step that may take minutes, of so many instructions or {@link #UNKNOWN}. */
  public static Progress ofStep(String task, long total) {
    return isOnTerminal()
        ? new Progress(newBar(task, total), null)
        : new Progress(null, new ProgressLines(task, total, System::nanoTime, System.err::println));
  }

  @SuppressWarnings("SystemConsoleNull") // Null off a terminal on JDK 17 and 25, though not on 22.
  private static boolean isOnTerminal() {
    return System.console() != null;
  }

  private static long totalOf(Experiment experiment) {
    Region region = experiment.region();
    long each = region.warmup() + region.instructions();
    return region.hasQuota() ? each * experiment.workloads().size() : UNKNOWN;
  }

  private static ProgressBar newBar(String task, long total) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(total)
        .setUnit("M", MILLION)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(250)
        .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
        .clearDisplayOnFinish()
        .build();
  }

  /** Takes the instructions done so far. */
  @Override
  public void accept(long instructions) {
    if (bar != null) {
      bar.stepTo(instructions);
    } else if (lines != null) {
      lines.stepTo(instructions);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
