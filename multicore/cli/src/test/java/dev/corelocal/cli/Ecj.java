package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Eclipse's compiler, which cannot run the weaver, and can write the oldest class files. */
final class Ecj {
  private Ecj() {}

  /** Compiles {@code simulators/NAME.java} for a version of Java, and returns the class folder. */
  static Path compile(String name, String target, Path folder) {
    return compile(
        List.of(Path.of("src/test/resources/simulators", name + ".java")), target, folder);
  }

  static Path compile(List<Path> sources, String target, Path folder) {
    Path classes = folder.resolve("classes");
    String source = target.matches("1\\.[12]") ? "1.3" : target;
    String[] flags = {
      "-" + source,
      "-source",
      source,
      "-target",
      target,
      "-proc:none",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      classes.toString()
    };
    String[] words =
        Stream.concat(Stream.of(flags), sources.stream().map(Path::toString))
            .toArray(String[]::new);
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    boolean compiled = BatchCompiler.compile(words, writer, writer, null);
    assertWithMessage("%s", log).that(compiled).isTrue();
    return classes;
  }
}
