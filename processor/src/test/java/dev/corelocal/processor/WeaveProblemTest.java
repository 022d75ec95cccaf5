package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only the bytecode shows is reported on the source line too. */
class WeaveProblemTest {
  @TempDir Path folder;

  /** Returns the one diagnostic for a class whose members start on line 2. */
  private String problem(String... members) throws IOException {
    String source =
        "import dev.corelocal.*; import java.util.*; class Cache {\n"
            + String.join("\n", members)
            + "}";
    return Iterables.getOnlyElement(new Build(folder).diagnostics(source));
  }

  private void assertRefused(int line, String text, String... members) throws IOException {
    String problem = problem(members);
    assertThat(problem).startsWith(line + ": ERROR [CoreLocalInitializer]");
    assertThat(problem).contains(text);
  }

  @Test
  void sharedInstanceFieldMustGetANewObject() throws IOException {
    assertThat(problem("@Shared Cache next;", "void link(Cache other) { next = other; }"))
        .startsWith("3: ERROR [CoreLocalFactory] Cache.link gives the @Shared field Cache.next an");
  }

  @Test
  void statementThatChangesBothKindsOfStateIsRefused() throws IOException {
    assertRefused(
        2,
        "Cache.made is changed by a statement that each core has to run",
        "static int made;",
        "@CoreLocal static Cache instance = new Cache();",
        "Cache() { made++; }");
  }

  @Test
  void sharedFieldThatChangesAfterCoresReadItIsRefused() throws IOException {
    assertRefused(
        2,
        "Cache.ALL is read by each core and then changed",
        "static final List<String> ALL = new ArrayList<>();",
        "@CoreLocal static int index = ALL.size();",
        "static { ALL.add(\"x\"); }");
  }

  @Test
  void sharedFieldThatSomeCoresAssignIsRefused() throws IOException {
    assertRefused(
        2,
        "Cache.ways is assigned or not depending on core-local state",
        "static int ways;",
        "@CoreLocal static boolean big = Boolean.getBoolean(\"big\");",
        "static { if (big) { ways = 8; } }");
  }

  @Test
  void unmarkedAliasOfCoreLocalObjectIsRefused() throws IOException {
    assertRefused(
        3,
        "Cache.VIEW is given an object that core-local state holds too",
        "@CoreLocal static int[] tags = new int[4];",
        "static final int[] VIEW = tags;");
  }

  @Test
  void constantThatRegistersItselfPerCoreIsRefused() throws IOException {
    assertRefused(
        3,
        "Cache.L1 is given an object that core-local state holds too",
        "@CoreLocal static final List<Cache> ALL = new ArrayList<>();",
        "static final Cache L1 = new Cache();",
        "Cache() { ALL.add(this); }");
  }

  @Test
  void interfaceConstantThatNeedsACoreIsRefused() throws IOException {
    assertRefused(
        4,
        "Cache$Sizes.SETS is an interface's constant whose value needs a core",
        "@CoreLocal static int ways;",
        "interface Sizes {",
        "int SETS = 64 / ways; }");
  }

  @Test
  void outputThatOnlyOneCoreWouldSeeIsAWarning() throws IOException {
    assertThat(
            problem(
                "static class Registry { static int count;",
                "  static void add() { System.out.println(count++); } }",
                "static { Registry.add(); }"))
        .matches("1: WARNING \\[CoreLocalInitializer].*Registry.count .* can also print.*");
  }

  @Test
  void misuseInALocalClassIsFound() throws IOException {
    assertThat(problem("Object local = new Object() { @CoreLocal int hits; };"))
        .startsWith("1: ERROR [CoreLocalNotStatic] hits");
  }

  @Test
  void handleForCoreLocalFieldIsRefused() throws IOException {
    assertThat(
            problem(
                "@CoreLocal static int hits;",
                "Object handle() throws Exception { return java.lang.invoke.MethodHandles.lookup()",
                "  .findStaticVarHandle(Cache.class, \"hits\", int.class); }"))
        .startsWith("2: ERROR [CoreLocalHandle]");
  }

  @Test
  void resourceCannotInheritAFinalMethod() throws IOException {
    assertThat(
            problem("final void access() {}", "@SharedResource static class L2 extends Cache {}"))
        .startsWith("3: ERROR [CoreLocalResource] Cache$L2 inherits the final method Cache.access");
  }

  @Test
  void methodThatOutgrowsTheJitIsAWarning() throws IOException {
    // Each increment takes 8 bytes before weaving, and there is a return.
    assertThat(problem("@CoreLocal static int n;", "void decode() {" + "n++;".repeat(900) + "}"))
        .startsWith("3: WARNING [CoreLocalMethodSize] Weaving takes Cache.decode from 7201 to ");
  }

  @Test
  void methodThatOutgrowsTheJvmIsRefusedAndLeavesNoClassFile() throws IOException {
    assertThat(problem("@CoreLocal static int n;", "void decode() {" + "n++;".repeat(8000) + "}"))
        .startsWith("3: ERROR [CoreLocalMethodSize]");
    assertThat(Files.exists(folder.resolve("classes/Cache.class"))).isFalse();
  }
}
