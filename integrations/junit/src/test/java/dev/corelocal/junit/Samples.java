package dev.corelocal.junit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;

/** Runs a class of tests as a user's build would. Surefire itself passes over nested classes. */
final class Samples {
  private Samples() {}

  /** Returns the result of each test by its name, and that of each container that failed. */
  static Map<String, TestExecutionResult> run(Class<?> tests, Map<String, String> configuration) {
    Map<String, TestExecutionResult> results = new TreeMap<>();
    for (Event event :
        EngineTestKit.engine("junit-jupiter")
            .configurationParameters(configuration)
            .selectors(selectClass(tests))
            .execute()
            .allEvents()
            .finished()
            .list()) {
      TestExecutionResult result = event.getRequiredPayload(TestExecutionResult.class);
      if (event.getTestDescriptor().isTest() || result.getThrowable().isPresent()) {
        results.put(event.getTestDescriptor().getLegacyReportingName(), result);
      }
    }
    return results;
  }

  /** Returns how many tests passed, and throws what any other did. */
  static int passed(Class<?> tests, Map<String, String> configuration) {
    Map<String, TestExecutionResult> results = run(tests, configuration);
    results.forEach(
        (name, result) -> {
          if (result.getThrowable().isPresent()) {
            throw new AssertionError(name, result.getThrowable().get());
          }
        });
    return results.size();
  }

  static int passed(Class<?> tests) {
    return passed(tests, Map.of());
  }

  /** Returns a line for each test, in the order of their names. */
  static List<String> outcomes(Class<?> tests) {
    return run(tests, Map.of()).entrySet().stream()
        .map(
            test ->
                test.getKey()
                    + " "
                    + test.getValue().getStatus()
                    + test.getValue().getThrowable().map(e -> " " + e.getMessage()).orElse(""))
        .toList();
  }
}
