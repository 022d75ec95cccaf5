package dev.corelocal.junit;

import java.util.ArrayList;
import java.util.List;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Makes one outcome of a test's runs on several cores. A failure outweighs a false assumption. */
final class Verdict {
  private final List<AssertionError> failures = new ArrayList<>();
  private final List<TestAbortedException> aborts = new ArrayList<>();

  void add(int core, List<Throwable> thrown) {
    for (Throwable cause : thrown) {
      if (cause instanceof TestAbortedException) {
        aborts.add(new TestAbortedException("core " + core + ": " + cause.getMessage(), cause));
      } else {
        failures.add(failureOn(core, cause));
      }
    }
  }

  /** Keeps the two values of a comparison, which IDEs show side by side. */
  private static AssertionError failureOn(int core, Throwable cause) {
    boolean speaksForItself = cause instanceof AssertionError && cause.getMessage() != null;
    String message = "core " + core + ": " + (speaksForItself ? cause.getMessage() : cause);
    return cause instanceof AssertionFailedError comparison
            && comparison.isExpectedDefined()
            && comparison.isActualDefined()
        ? new AssertionFailedError(message, comparison.getExpected(), comparison.getActual(), cause)
        : new AssertionFailedError(message, cause);
  }

  /** Throws the first failure that was added, with the others suppressed in it. */
  void deliver() {
    if (!failures.isEmpty()) {
      failures.stream().skip(1).forEach(failures.get(0)::addSuppressed);
      throw failures.get(0);
    }
    if (!aborts.isEmpty()) {
      throw aborts.get(0);
    }
  }
}
