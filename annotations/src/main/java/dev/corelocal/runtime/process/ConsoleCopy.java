package dev.corelocal.runtime.process;

import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;

/**
 * A core's copy of a console handler of the JVM, whose level and format it may change. Thread-safe.
 */
final class ConsoleCopy {
  final Handler original;
  final Handler copy = new ConsoleHandler();

  private @Nullable Level level;
  private @Nullable Formatter formatter;
  private @Nullable Filter filter;

  ConsoleCopy(Handler original) {
    this.original = original;
    followOriginal();
  }

  /** Takes over what has changed in the original since the last call. */
  @SuppressWarnings("ReferenceEquality") // Any assignment counts.
  synchronized void followOriginal() {
    if (original.getLevel() != level) {
      level = original.getLevel();
      copy.setLevel(level);
    }
    if (original.getFormatter() != formatter) {
      formatter = original.getFormatter();
      // A new one takes its format from the core's properties.
      copy.setFormatter(
          formatter.getClass() == SimpleFormatter.class ? new SimpleFormatter() : formatter);
    }
    if (original.getFilter() != filter) {
      filter = original.getFilter();
      copy.setFilter(filter);
    }
  }
}
