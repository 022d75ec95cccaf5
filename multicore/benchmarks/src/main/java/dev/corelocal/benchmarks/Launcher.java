package dev.corelocal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.corelocal.engine.spi.text.ShellWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Starts programs as a user does: by a checkout's script, or by java with that script's flags. */
record Launcher(Path checkout) {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Returns a JVM with no flags at all. */
  static ColdCommand plainJava(Path classes, Class<?> main) {
    return new ColdCommand(
        List.of(JAVA, "-cp", classes.toString(), main.getName()), Optional.empty());
  }

  /** Returns what {@code corelocal classpath} prints. */
  String classPath(String... options) throws IOException, InterruptedException {
    List<String> command = script("classpath");
    command.addAll(List.of(options));
    return new String(Subprocess.output(new ProcessBuilder(command)), UTF_8).strip();
  }

  /** Returns {@code corelocal launch} in the default mode, given each core's arguments. */
  ColdLaunch launch(String classPath, String mainClass, List<String> cores) {
    List<String> command = script("launch");
    command.addAll(List.of("-cp", classPath, "--main", mainClass));
    cores.forEach(arguments -> command.add("--core=" + arguments));
    return new ColdLaunch(command, cores.size());
  }

  ColdCommand java(String classPath, String mainClass, ShellWords arguments) {
    List<String> command = new ArrayList<>();
    command.add(JAVA);
    command.add("@" + checkout.resolve("multicore/cli/jvm.options"));
    Splitter.on(CharMatcher.whitespace())
        .omitEmptyStrings()
        .split(System.getenv().getOrDefault("CORELOCAL_JAVA_OPTS", ""))
        .forEach(command::add);
    command.addAll(List.of("-cp", classPath, mainClass));
    command.addAll(arguments.words());
    return new ColdCommand(command, arguments.input());
  }

  List<String> script(String subcommand) {
    return new ArrayList<>(List.of(checkout.resolve("corelocal").toString(), subcommand));
  }
}
