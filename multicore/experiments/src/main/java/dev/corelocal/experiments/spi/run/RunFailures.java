package dev.corelocal.experiments.spi.run;

import com.google.common.base.Throwables;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.plugin.PluginException;
import dev.corelocal.engine.spi.text.FileErrors;
import java.io.IOException;

/** Puts into words what has ended one run of many, while the others go on. */
public final class RunFailures {
  private RunFailures() {}

  /** Returns the cause and any fix, or the stack trace of a failure that nobody foresaw. */
  public static String describe(Throwable failure) {
    if (isFullHeap(failure)) {
      return "the simulator ran out of memory; raise it, as with CORELOCAL_JAVA_OPTS=-Xmx16g";
    }
    if (failure instanceof IOException e) {
      return FileErrors.describe(e);
    }
    boolean isExplained =
        failure instanceof BadInputException || failure instanceof PluginException;
    return isExplained
        ? String.valueOf(failure.getMessage())
        : Throwables.getStackTraceAsString(failure);
  }

  static boolean isFullHeap(Throwable failure) {
    return Throwables.getRootCause(failure) instanceof OutOfMemoryError;
  }
}
