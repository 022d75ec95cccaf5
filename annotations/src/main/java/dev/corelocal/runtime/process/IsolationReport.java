package dev.corelocal.runtime.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Where a run's cores did not get what a JVM of their own would have given. Thread-safe. */
public final class IsolationReport {
  private final Map<Integer, Set<String>> failures = new TreeMap<>();
  private final Set<String> warnings = new TreeSet<>();

  IsolationReport() {}

  synchronized void fail(int core, String message) {
    failures.computeIfAbsent(core, key -> new TreeSet<>()).add(message);
  }

  synchronized void warn(String message) {
    warnings.add(message);
  }

  /** Returns, by core, why its results cannot be trusted. */
  public synchronized Map<Integer, RuntimeException> failures() {
    Map<Integer, RuntimeException> byCore = new TreeMap<>();
    failures.forEach(
        (core, messages) -> {
          RuntimeException failure = new IllegalStateException(String.join("\n", messages));
          // The message has the place. The stack would only show the end of the run.
          failure.setStackTrace(new StackTraceElement[0]);
          byCore.put(core, failure);
        });
    return byCore;
  }

  /** Returns what the user has to know of a run whose results are right. */
  public synchronized List<String> warnings() {
    return new ArrayList<>(warnings);
  }
}
