package dev.corelocal.junit;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Runs a test on the cores of a simulation, in place of JUnit's own calls. Thread-safe. */
final class OnCoresExtension implements InvocationInterceptor {
  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test) {
    method.skip();
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test) {
    method.skip();
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws InterruptedException {
    method.skip();
    simulate(test, call.getArguments());
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws InterruptedException {
    interceptTestMethod(method, call, test);
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> factory, ReflectiveInvocationContext<Method> call, ExtensionContext test) {
    throw new ExtensionConfigurationException(
        "@OnCores cannot run the @TestFactory %s on each core; make it a @ParameterizedTest"
            .formatted(call.getExecutable().getName()));
  }

  private static void simulate(ExtensionContext test, List<Object> arguments)
      throws InterruptedException {
    // Reflective calls cannot be suspended, so each core needs a thread in any mode.
    Simulation simulation = new Simulation().mode(Mode.THREADS).onCoreFailure((failure, id) -> {});
    List<TestOnCore> copies = new ArrayList<>();
    for (int left = coreCount(test); left > 0; left--) {
      TestOnCore copy = new TestOnCore(test, arguments);
      copies.add(copy);
      simulation.addCore(Core.running(copy::run));
    }
    RunResult result = simulation.run();
    Verdict verdict = new Verdict();
    for (int id = 0; id < copies.size(); id++) {
      verdict.add(id, copies.get(id).failures(result.cores().get(id)));
    }
    verdict.deliver();
  }

  /** The method's annotation comes before its class's, and that before an enclosing class's. */
  private static int coreCount(ExtensionContext test) {
    int count =
        Stream.iterate(test, scope -> scope != null, scope -> scope.getParent().orElse(null))
            .flatMap(
                scope ->
                    AnnotationSupport.findAnnotation(scope.getElement(), OnCores.class).stream())
            .findFirst()
            .orElseThrow()
            .value();
    if (count < 1 || count > Simulation.MAX_CORES) {
      throw new ExtensionConfigurationException(
          "@OnCores(%d) on %s: give from 1 to %d cores"
              .formatted(count, test.getRequiredTestMethod().getName(), Simulation.MAX_CORES));
    }
    return count;
  }
}
