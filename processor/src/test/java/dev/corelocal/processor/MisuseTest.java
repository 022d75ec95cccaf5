package dev.corelocal.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;

/** Each misuse of a mark is an error on its element. */
class MisuseTest {
  private static void assertError(int line, String message, String... lines) {
    JavaFileObject source =
        JavaFileObjects.forSourceString(
            "Cache", "import dev.corelocal.*;\n" + String.join("\n", lines));
    Compilation compilation =
        Compiler.javac().withProcessors(new CoreLocalProcessor()).compile(source);
    assertThat(compilation).hadErrorCount(1);
    assertThat(compilation).hadErrorContaining(message).inFile(source).onLine(line);
  }

  private static void assertMemberError(String member, String message) {
    assertError(3, message, "class Cache {", member, "}");
  }

  @Test
  void instanceFieldCannotBeCoreLocal() {
    assertMemberError(
        "@CoreLocal int hits;", "[CoreLocalNotStatic] hits is not static. Remove @CoreLocal");
  }

  @Test
  void instanceFieldCannotBeShared() {
    assertMemberError(
        "@Shared int hits;", "[CoreLocalNotStatic] hits is not static. Remove @Shared");
  }

  @Test
  void compileTimeConstantCannotBeCoreLocal() {
    assertMemberError(
        "@CoreLocal static final int WAYS = 4;",
        "[CoreLocalConstant] WAYS is a compile-time constant");
  }

  @Test
  void enumConstantCannotBeCoreLocal() {
    assertError(
        3, "[CoreLocalEnumConstant] L1 is an enum constant", "enum Cache {", "@CoreLocal L1", "}");
  }

  @Test
  void fieldCannotBeBothCoreLocalAndShared() {
    assertMemberError(
        "@CoreClock @Shared static long cycle;",
        "[CoreLocalConflict] cycle cannot be both @CoreClock and @Shared");
  }

  @Test
  void clockMustBeLongOrInt() {
    assertMemberError(
        "@CoreClock static double time;", "[CoreLocalClockType] time cannot count cycles");
  }

  @Test
  void clockCannotBeFinal() {
    assertMemberError(
        "@CoreClock static final long T = System.nanoTime();",
        "[CoreLocalClockType] T cannot count cycles");
  }

  @Test
  void nativeMethodCannotBeAResource() {
    assertMemberError("@SharedResource native void fill();", "[CoreLocalResource] fill is native");
  }

  @Test
  void abstractInterfaceMethodCannotBeAResource() {
    assertError(
        3,
        "[CoreLocalResource] fill is an interface's abstract method",
        "@SharedResource interface Cache {",
        "void fill();",
        "}");
  }

  @Test
  void instanceClockMustBeAnIntegerThatCanChange() {
    assertMemberError("@CoreClock double time;", "[CoreLocalClockType] time cannot count cycles");
  }

  @Test
  void factoryMustBeStatic() {
    assertMemberError(
        "@Shared Cache build() { return this; }",
        "[CoreLocalFactory] build is not a static method");
  }

  @Test
  void callbackNeedsAnObject() {
    assertMemberError(
        "@CoreCallback static void fill() {}",
        "[CoreLocalCallback] fill is not an instance method");
  }

  @Test
  void callbackCannotReturnAValue() {
    assertMemberError(
        "@CoreCallback int fill() { return 0; }", "[CoreLocalCallback] fill returns a value");
  }

  @Test
  void callbackTakesAtLeastACycle() {
    assertMemberError(
        "@CoreCallback(latency = 0) void fill() {}", "[CoreLocalCallback] fill has a latency of 0");
  }

  @Test
  void interfaceMethodCannotBeACallback() {
    assertError(
        3,
        "[CoreLocalCallback] fill is an interface's method",
        "interface Cache {",
        "@CoreCallback void fill();",
        "}");
  }

  @Test
  void staticResourceHasNoObjectToJudgeBy() {
    assertMemberError(
        "@SharedResource(sharedObjectsOnly = true) static void fill() {}",
        "[CoreLocalResource] fill is called on no object");
  }

  @Test
  void optionTakesOnlyTrueOrFalse() {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new CoreLocalProcessor())
            .withOptions("-Acorelocal.enabled=off")
            .compile(JavaFileObjects.forSourceString("Cache", "class Cache {}"));
    assertThat(compilation).hadErrorContaining("[CoreLocalOption] -Acorelocal.enabled is off");
  }

  @Test
  void compilingToMemoryIsRefused() {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new CoreLocalProcessor())
            .compile(JavaFileObjects.forSourceString("Cache", "class Cache {}"));
    assertThat(compilation)
        .hadErrorContaining("[CoreLocalCompiler] The class files are not written to disk");
  }
}
