package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import dev.corelocal.processor.spi.PatternWeaver;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which enums get state on each core. {@link IsolationTest} shows how they then behave. */
class EnumStateTest {
  private static final String IMPORTS = "import dev.corelocal.*; import java.util.function.*; ";

  @TempDir Path folder;

  @Test
  void enumWithoutStateStaysByteIdentical() throws IOException {
    String source =
        IMPORTS
            + """
            @CoreLocal class Isa {
              static int decoded;
              record Format(int bits, String name) {}
              enum Kind { INTEGER }
              enum Op {
                ADD(1, (a, b) -> a + b), SUB(2, (a, b) -> a - b);
                private int code;
                final long mask;
                final Kind kind = Kind.INTEGER;
                final java.math.RoundingMode rounding = java.math.RoundingMode.UP;
                final Format format = new Format(32, name());
                final IntBinaryOperator action;
                Op(int code, IntBinaryOperator action) {
                  this.code = code;
                  this.action = action;
                  mask = 1L << code;
                }
              }
            }
            """;

    assertThat(new Build(folder.resolve("woven")).woven(source).snapshot().get("Isa$Op"))
        .isEqualTo(new Build(folder.resolve("plain")).plain(source).snapshot().get("Isa$Op"));
  }

  @Test
  void sharedFieldStaysOneBesideACoreLocalOne() throws IOException {
    Build build =
        new Build(folder)
            .woven(
                IMPORTS
                    + """
                    @CoreLocal enum Bank {
                      FIRST;
                      int own = 10;
                      @Shared long total = 100;
                      public static void main(String[] args) { System.out.print(++FIRST.own + " " + ++FIRST.total); }
                    }
                    """);

    assertThat(TestCore.outputs(build, "Bank", 2)).containsExactly("11 101", "11 102").inOrder();
  }

  @Test
  void clockOfASingletonAdvancesItsCore() throws IOException {
    Build build =
        new Build(folder)
            .woven(
                IMPORTS
                    + """
                    enum Time {
                      INSTANCE;
                      @CoreClock int cycle;
                      public static void main(String[] args) { INSTANCE.cycle += 5; }
                    }
                    """);

    try (URLClassLoader loader = build.newLoader()) {
      for (int id = 0; id < 2; id++) {
        TestCore core = new TestCore(id).start(loader, "Time");
        core.await().orFail();
        assertThat(core.events).containsExactly("time 5");
      }
    }
  }

  @Test
  void sharedFieldThatEachCoreWouldSetIsOneError() throws IOException {
    String source = "@CoreLocal enum Bank { A, B; int own;\n@Shared int[] rows = new int[4]; }";

    assertThat(Iterables.getOnlyElement(new Build(folder).diagnostics(IMPORTS + source)))
        .startsWith("2: ERROR [CoreLocalEnumConstant] Bank.rows is @Shared");
  }

  @Test
  void constantsThatCannotBeSharedAreOneErrorWithAMarkThatIsAllowed() throws IOException {
    String source =
        """
        enum Unit { A, B, C; Unit() { Units.ALL.add(this); } }
        class Units { @CoreLocal static final java.util.List<Unit> ALL = new java.util.ArrayList<>(); }
        """;

    assertThat(
            Iterables.getOnlyElement(new Build(folder.resolve("a")).diagnostics(IMPORTS + source)))
        .endsWith("Mark the enum Unit @CoreLocal.");
    assertThat(new Build(folder.resolve("b")).diagnostics(IMPORTS + "@CoreLocal " + source))
        .isEmpty();
  }

  @Test
  void enumWithStateCanBeMarkedAgainByPattern() throws IOException {
    Build build =
        new Build(folder)
            .plain(
                IMPORTS
                    + """
                    enum Flag {
                      A;
                      static int total;
                      @CoreLocal int value = 4;
                      public static void main(String[] args) { System.out.print(++A.value + ++total); }
                    }
                    """);
    Map<String, byte[]> classes =
        Map.of("Flag", Files.readAllBytes(build.classes.resolve("Flag.class")));

    PatternWeaver.Result woven =
        PatternWeaver.weave(
            classes,
            List.of(MarkRule.ofOption(Mark.CORE_LOCAL, "Flag.total")),
            absent -> Optional.empty());
    for (Map.Entry<String, byte[]> type : woven.classes().entrySet()) {
      Path file = build.classes.resolve(type.getKey() + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, type.getValue());
    }

    assertThat(TestCore.outputs(build, "Flag", 2)).containsExactly("6", "6");
  }

  /** The release left such an enum, and its users, as javac wrote them. */
  @Test
  void enumThatAnEarlierReleaseLeftAloneIsNotStale() throws IOException {
    String source =
        IMPORTS + "@CoreLocal class Isa { static int n; enum Op { ADD; int[] bits = {1}; } }";
    Build woven = new Build(folder.resolve("woven")).woven(source);
    Build plain = new Build(folder.resolve("plain")).plain(source);
    Files.write(
        woven.classes.resolve("Isa$Op.class"),
        Files.readAllBytes(plain.classes.resolve("Isa$Op.class")));

    assertThat(Build.problemsOf(List.of(woven.classes))).isEmpty();
  }

  @Test
  void userOfAnEnumsStateMustBeWoven() throws IOException {
    Build isa =
        new Build(folder.resolve("isa")).woven(IMPORTS + "@CoreLocal enum Flag { A; int value; }");
    Build user =
        new Build(folder.resolve("user"))
            .using(isa)
            .plain("class User { int read = Flag.A.value; }");

    assertThat(Iterables.getOnlyElement(Build.problemsOf(List.of(user.classes, isa.classes))))
        .startsWith("[CoreLocalUnwoven] User uses the core-local field Flag.value");
  }
}
