package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Iterables;
import dev.corelocal.runtime.WeaveCheck;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A library is built again and the application is not, which launch and the engine must both see.
 * The application is stale if compiling it again changes it, and only then may the check object.
 */
class StaleBuildTest {
  /** An edit of the library, and what the check then says of a class of the application. */
  private record Case(String library, String from, String to, String user, String finding) {}

  private static final String STATE = "@CoreLocal public static int ways = 1; ";
  private static final String INIT = STATE + "public static void init() { /**/ }";
  private static final String CALLS_INIT = "{ static { Lib.init(); } }";
  private static final String WOVEN_CALLS_INIT =
      "{ static { Lib.init(); } int ways() { return Lib.ways; } }";
  private static final String PLUGIN =
      STATE + "public static class Plugin { public static int id = 7; static { /**/ } }";

  private static final List<Case> STALE =
      List.of(
          new Case(INIT, "/**/", "ways = 8;", WOVEN_CALLS_INIT, "Lib.ways (in "),
          new Case(INIT, "/**/", "ways = 8;", CALLS_INIT, "but is not woven. Recompile it"),
          new Case(
              INIT + "static int deep(int n) { return n > 0 ? deep(n - 1) : ways; }",
              "/**/",
              "switch (\"a\".length() * 300) { case 1: case 2: case 3: break; default: }"
                  + " switch (\"a\".length()) { case 1: case 900: break; default: }"
                  + " int wide = 0; wide += 1000; deep(wide);",
              WOVEN_CALLS_INIT,
              "Lib.deep)"),
          new Case(
              INIT + "interface Step { void go(); }",
              "/**/",
              "Step step = new Step() { public void go() { ways++; } }; step.go();",
              WOVEN_CALLS_INIT,
              "Lib$1.go)"),
          new Case(
              INIT,
              "/**/",
              "java.util.List.of(1).forEach(n -> ways += n);",
              WOVEN_CALLS_INIT,
              "uses core-local"),
          new Case(
              STATE + "public static void twice(Runnable step) { /**/ }",
              "/**/",
              "step.run();",
              "{ @CoreLocal static int own; static { Lib.twice(() -> own++); } }",
              "User.own"),
          new Case(
              INIT + "@SharedResource static void enter() {}",
              "/**/",
              "enter();",
              WOVEN_CALLS_INIT,
              "enters a shared resource"),
          new Case(INIT, "/**/", "System.out.println();", WOVEN_CALLS_INIT, "prints"),
          new Case(
              INIT + "static class Port { @CoreCallback void answer() {} } static Object port;",
              "/**/",
              "port = new Port();",
              WOVEN_CALLS_INIT,
              "builds an object with callbacks"),
          new Case(
              PLUGIN, "/**/", "ways++;", "{ static { new Lib.Plugin(); } }", "that initialises "),
          new Case(
              PLUGIN,
              "/**/",
              "ways++;",
              "{ int sum() { return Lib.Plugin.id + Lib.ways; } }",
              "Lib$Plugin had to be initialised on each core"),
          new Case(
              STATE + "static int all; public static void init() { ways++; }",
              "ways++",
              "all++",
              CALLS_INIT,
              "Lib.all, and would run on every core"),
          new Case(
              "@CoreLocal static java.util.List<String> names = new java.util.ArrayList<>();"
                  + " public static void init() { names.add(\"a\"); }",
              "@CoreLocal ",
              "",
              CALLS_INIT,
              "Lib.names, and would run on every core"),
          new Case(
              STATE + "/**/ public void access() {}",
              "/**/",
              "@SharedResource",
              "extends Lib { public void access() { ways++; } }",
              "Lib was marked"),
          new Case(
              "/**/ public static class L2 {}",
              "/**/",
              "@SharedResource",
              "extends Lib.L2 { void fill() {} }",
              "inherits @SharedResource from"),
          new Case(
              "/**/ public void answer() {}",
              "/**/",
              "@CoreCallback",
              "extends Lib { public void answer() {} }",
              "inherits @CoreCallback from"),
          new Case(
              "/**/ public long cycle;",
              "/**/",
              "@CoreClock",
              "{ void tick(Lib lib) { lib.cycle++; } }",
              "writes the clock"),
          new Case(
              "/**/ public java.util.List<Long> tags;",
              "/**/",
              "@Shared",
              "{ void build(Lib lib) { lib.tags = new java.util.ArrayList<>(); } }",
              "builds the object of the @Shared field"));

  private static final List<Case> HARMLESS =
      List.of(
          new Case(INIT, "/**/", "Integer.parseInt(\"1\");", WOVEN_CALLS_INIT, ""),
          new Case(INIT + "void other() { /*-*/ }", "/*-*/", "ways++;", WOVEN_CALLS_INIT, ""),
          new Case(
              STATE + "@CoreLocal static int sets; public static void init() { ways = 8; }",
              "ways = 8;",
              "ways = 4; sets = 2;",
              WOVEN_CALLS_INIT,
              ""),
          new Case(
              INIT + "static Runnable later;",
              "/**/",
              "later = () -> ways++;",
              WOVEN_CALLS_INIT,
              ""),
          new Case(
              "/**/ public long cycle;",
              "/**/",
              "@CoreClock",
              "{ long now(Lib lib) { return lib.cycle; } }",
              ""));

  @TempDir Path folder;

  /** Each case has packages of its own, so that all share three compilations. */
  private static String[] libraries(List<Case> cases, boolean isEdited) {
    return IntStream.range(0, cases.size())
        .mapToObj(
            n -> {
              Case one = cases.get(n);
              return "package lib%d; import dev.corelocal.*; public class Lib { %s }"
                  .formatted(n, isEdited ? one.library.replace(one.from, one.to) : one.library);
            })
        .toArray(String[]::new);
  }

  private static String[] users(List<Case> cases) {
    return IntStream.range(0, cases.size())
        .mapToObj(
            n ->
                "package app%d; import dev.corelocal.*; import lib%d.*; public class User %s"
                    .formatted(n, n, cases.get(n).user))
        .toArray(String[]::new);
  }

  private static List<List<String>> problems(Build build, Stream<String> roots) throws Exception {
    List<List<String>> problems = new ArrayList<>();
    try (URLClassLoader loader = build.newLoader()) {
      for (String root : roots.toList()) {
        problems.add(WeaveCheck.problems(loader.loadClass(root)));
      }
    }
    return problems;
  }

  private static List<List<String>> problemsOfUsers(Build build, int count) throws Exception {
    return problems(build, IntStream.range(0, count).mapToObj(n -> "app" + n + ".User"));
  }

  @Test
  void userIsNamedExactlyWhenRecompilingWouldChangeIt() throws Exception {
    List<Case> cases = Stream.concat(STALE.stream(), HARMLESS.stream()).toList();
    Build library = new Build(folder.resolve("library")).woven(libraries(cases, false));
    Build application = new Build(folder.resolve("application")).using(library).woven(users(cases));
    assertThat(Iterables.concat(problemsOfUsers(application, cases.size()))).isEmpty();

    library.woven(libraries(cases, true));
    List<List<String>> found = problemsOfUsers(application, cases.size());
    String refused = String.join("\n", Build.problemsOf(application.classPath()));
    Map<String, ByteBuffer> before = application.snapshot();
    Map<String, ByteBuffer> after = application.woven(users(cases)).snapshot();

    assertThat(Iterables.concat(problemsOfUsers(application, cases.size()))).isEmpty();
    assertThat(Build.problemsOf(application.classPath())).isEmpty();
    for (int n = 0; n < cases.size(); n++) {
      String user = "app" + n + "/User";
      boolean isStale = n < STALE.size();
      String description = cases.get(n) + "\n" + found.get(n);
      assertWithMessage(description)
          .that(before.get(user).equals(after.get(user)))
          .isEqualTo(!isStale);
      assertWithMessage(description).that(found.get(n)).hasSize(isStale ? 1 : 0);
      if (isStale) {
        assertWithMessage("launch, %s", description).that(refused).contains("] app" + n + ".User ");
        assertThat(found.get(n).get(0)).containsMatch("^\\[CoreLocal\\w+] app" + n + "\\.User ");
        assertThat(found.get(n).get(0)).contains(cases.get(n).finding);
      }
    }
  }

  @Test
  void callIntoAModuleThatTheCompilerDidNotSeeIsNamed() throws Exception {
    Build base =
        new Build(folder.resolve("base"))
            .woven(
                "public class Base { @dev.corelocal.CoreLocal static int n; static void add() { n++; } }");
    Build middle =
        new Build(folder.resolve("middle"))
            .using(base)
            .woven("public class Middle { static void init() { Base.add(); } }");
    Build top =
        new Build(folder.resolve("top"))
            .using(middle)
            .woven("public class Top { static { Middle.init(); } }");

    assertThat(Iterables.getOnlyElement(problems(top.using(base), Stream.of("Top")).get(0)))
        .startsWith(
            "[CoreLocalUnwoven] Top has a static initialiser that uses core-local Base.n (in Base.add)");
  }
}
