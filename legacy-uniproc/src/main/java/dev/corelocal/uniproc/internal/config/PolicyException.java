package dev.corelocal.uniproc.internal.config;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's policy has thrown or has broken its contract, which ends the run. */
public final class PolicyException extends RuntimeException {
  PolicyException(String message, @Nullable Throwable thrown) {
    super(message, thrown);
  }

  /** Returns the calls inside the policy that led to what it threw, innermost first. */
  public List<StackTraceElement> frames() {
    Throwable thrown = getCause();
    return thrown == null
        ? List.of()
        : Arrays.stream(thrown.getStackTrace())
            .takeWhile(frame -> !frame.getClassName().startsWith("dev.corelocal.uniproc.internal."))
            .toList();
  }
}
