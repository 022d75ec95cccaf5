package dev.corelocal.launch.spi.port;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceCompilerTest {
  @TempDir Path tree;
  @TempDir Path output;

  private void write(String name, String encoding, String text) throws IOException {
    Files.createDirectories(tree.resolve(name).getParent());
    Files.writeString(tree.resolve(name), text, Charset.forName(encoding));
  }

  private SourceCompiler.Result compile() throws IOException {
    SourceTree sources = new SourceTree(tree);
    SourceCompiler.Result result =
        new SourceCompiler(List.of(), output)
            .compile(sources.sources(), sources.sourceOf("sim.Main").orElseThrow());
    sources.copyResources(result.compiled(), output);
    return result;
  }

  @Test
  void untidyTreeGivesAllThatCompilesWithItsResources() throws IOException {
    write("src/main/java/sim/Main.java", "UTF-8", "\uFEFFpackage sim; class Main { Unit µ; }");
    write(
        "src/main/java/sim/Unit.java",
        "ISO-8859-1",
        "package sim; class Unit { int é = new Main().µ.é; }");
    write(
        "src/main/java/sim/ByName.java",
        "UTF-16",
        "/* package old; */\npackage sim; class ByName {}");
    write("src/main/resources/sim/ops.txt", "UTF-8", "add");
    write("old/copy/of/it/sim/Unit.java", "UTF-8", "package sim; class Unit {}");
    write("test/Base.java", "UTF-8", "class Base extends junit.framework.TestCase {}");
    write("test/UnitTest.java", "UTF-8", "class UnitTest { Base base; }");

    assertThat(
            compile().leftOut().keySet().stream()
                .map(file -> tree.relativize(file.path()).toString()))
        .containsExactly("old/copy/of/it/sim/Unit.java", "test/Base.java", "test/UnitTest.java");
    assertThat(Files.exists(output.resolve("sim/ByName.class"))).isTrue();
    assertThat(Files.readString(output.resolve("sim/ops.txt"))).isEqualTo("add");
  }

  @Test
  void codeThatLaterJavaBreaksIsCompiledAsJava8() throws IOException {
    write("sim/Main.java", "UTF-8", "package sim; import trace.*; class Main { Record next; }");
    write("trace/Record.java", "UTF-8", "package trace; public class Record {}");

    assertThat(compile().leftOut()).isEmpty();
  }

  @Test
  void mainClassThatCannotDoWithoutABrokenFileIsRefusedWithThatFilesError() throws IOException {
    write("sim/Main.java", "UTF-8", "package sim; class Main { Options options; }");
    write("sim/Options.java", "UTF-8", "package sim;\nimport picocli.Option;\nclass Options {}");

    assertThat(assertThrows(BadInputException.class, this::compile))
        .hasMessageThat()
        .contains("Options.java:2: package picocli does not exist");
  }
}
