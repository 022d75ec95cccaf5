package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockStatic;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.data.ExecutionDataStore;
import org.jacoco.core.data.SessionInfoStore;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.LoggerRuntime;
import org.jacoco.core.runtime.RuntimeData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.MockedStatic;

/** The processor and its output among build tools, other processors, coverage and mocks. */
class OtherToolsTest {
  private static final String COUNTER =
      """
      public class Counter implements java.util.function.IntSupplier {
        @dev.corelocal.CoreLocal static int count = Integer.getInteger("corelocal.unset", 1);
        public static int next() { return ++count; }
        public int getAsInt() { return next(); }
        public static void main(String[] args) { System.out.print(new Counter().getAsInt()); }
      }
      """;

  @TempDir Path folder;

  private void assertWeavesInside(UnaryOperator<ProcessingEnvironment> wrapper) throws IOException {
    Processor real = new CoreLocalProcessor();
    Processor wrapped =
        proxy(
            Processor.class,
            (self, method, arguments) ->
                method.getName().equals("init")
                    ? method.invoke(real, wrapper.apply((ProcessingEnvironment) arguments[0]))
                    : method.invoke(real, arguments));
    Build build = new Build(folder);
    assertThat(build.compile(List.of(wrapped), COUNTER)).isEmpty();
    assertThat(TestCore.outputs(build, "Counter", 2)).containsExactly("2", "2");
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            OtherToolsTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Keeps the real environment in a field of a superclass, as Gradle's decorators may. */
  abstract static class Decorator implements ProcessingEnvironment {
    ProcessingEnvironment delegate;
  }

  @Test
  void weavesInsideADecoratedEnvironment() throws IOException {
    assertWeavesInside(
        javac -> {
          Decorator decorator = mock(Decorator.class, delegatesTo(javac));
          decorator.delegate = javac;
          return decorator;
        });
  }

  @Test
  void weavesInsideAProxiedEnvironment() throws IOException {
    assertWeavesInside(
        javac ->
            proxy(
                ProcessingEnvironment.class,
                (self, method, arguments) -> method.invoke(javac, arguments)));
  }

  @Test
  void otherCompilerIsPointedToTheWeaveCommand() {
    ProcessingEnvironment environment = mock(ProcessingEnvironment.class, RETURNS_DEEP_STUBS);
    when(environment.getOptions()).thenReturn(Map.of());
    new CoreLocalProcessor().init(environment);
    verify(environment.getMessager())
        .printMessage(eq(Diagnostic.Kind.ERROR), contains("corelocal weave"));
  }

  @Test
  void laterProcessorStillGetsItsAnnotations() throws IOException {
    List<String> seen = new ArrayList<>();
    Processor other =
        new AbstractProcessor() {
          @Override
          public Set<String> getSupportedAnnotationTypes() {
            return Set.of("Theirs");
          }

          @Override
          public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latest();
          }

          @Override
          public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            annotations.forEach(annotation -> seen.add(annotation.toString()));
            return false;
          }
        };
    new Build(folder)
        .compile(
            List.of(new CoreLocalProcessor(), new MarkClaimer(), other),
            "@interface Theirs {}",
            "@Theirs " + COUNTER);
    assertThat(seen).containsExactly("Theirs");
  }

  @Test
  void inlineMocksStandInForWovenMethodsAndGiveThemBack() throws Exception {
    try (URLClassLoader loader = new Build(folder).woven(COUNTER).newLoader()) {
      Class<?> type = loader.loadClass("Counter");
      IntSupplier counter = (IntSupplier) type.getConstructor().newInstance();
      try (MockedStatic<?> statics = mockStatic(type)) {
        statics.when(() -> type.getMethod("next").invoke(null)).thenReturn(42);
        assertThat(counter.getAsInt()).isEqualTo(42);
      }
      assertThat(counter.getAsInt()).isEqualTo(2);
    }
  }

  @Test
  void classIsInitializedBeforeItsStaticsAreMocked() throws IOException {
    Build config =
        new Build(folder.resolve("config"))
            .woven(
                """
                public class Config {
                  @dev.corelocal.CoreLocal static int ways = defaults();
                  @dev.corelocal.CoreClock static long cycle;
                  static int defaults() { return 8; }
                  static int tick() { cycle++; return ways; }
                  static int run() { return tick() + tick(); }
                }
                """);
    Build test =
        new Build(folder.resolve("test"))
            .using(config)
            .using(Build.locationOf(MockedStatic.class))
            .woven(
                """
                public class Main {
                  public static void main(String[] args) {
                    try (var mock = org.mockito.Mockito.mockStatic(Config.class)) {
                      mock.when(Config::run).thenCallRealMethod();
                      mock.when(Config::tick).thenReturn(1);
                      System.out.print(Config.ways + " " + Config.run() + " ");
                      mock.verify(Config::run);
                      mock.verify(Config::tick, org.mockito.Mockito.times(2));
                      mock.verifyNoMoreInteractions();
                    }
                    System.out.print(Config.ways + " " + Config.run());
                  }
                }
                """);

    assertThat(TestCore.outputs(test, "Main", 2)).containsExactly("8 2 8 16", "8 2 8 16");
  }

  @Test
  void jacocoMeasuresWovenClasses() throws Exception {
    Build build = new Build(folder).woven(COUNTER);
    Path file = build.classes.resolve("Counter.class");
    byte[] woven = Files.readAllBytes(file);
    LoggerRuntime runtime = new LoggerRuntime();
    RuntimeData data = new RuntimeData();
    Files.write(file, new Instrumenter(runtime).instrument(woven, "Counter"));
    runtime.startup(data);
    try {
      assertThat(TestCore.outputs(build, "Counter", 2)).containsExactly("2", "2");
    } finally {
      runtime.shutdown();
    }
    ExecutionDataStore executions = new ExecutionDataStore();
    data.collect(executions, new SessionInfoStore(), false);
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(executions, coverage).analyzeClass(woven, "Counter");
    assertThat(Iterables.getOnlyElement(coverage.getClasses()).getLineCounter().getCoveredRatio())
        .isEqualTo(1.0);
    assertThat(Build.problemsOf(build.classPath())).isEmpty();
  }
}
