package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Locale;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * A tool that runs in this JVM, which is quicker than a process. It must load no CoreLocal code.
 */
enum JdkTool {
  JAVAC,
  JAR;

  void run(Object... arguments) {
    String name = name().toLowerCase(Locale.ROOT);
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words);
    assertWithMessage("exit status of %s", name).that(status).isEqualTo(0);
  }
}
