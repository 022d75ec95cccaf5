package dev.corelocal.compatibility;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A source tree of CoreLocal whose jars are built: today's, or a release's. */
final class Build {
  static final Build TODAY = new Build(Path.of(System.getProperty("corelocal.root")));

  private static final String COMMAND_JAR = "multicore/cli/target/corelocal.jar";
  private static final Pattern OWN_JAR = Pattern.compile("(corelocal-[a-z-]+)-\\d.*\\.jar");

  private final Path root;
  private final Supplier<String> classPath =
      Suppliers.memoize(() -> corelocal("classpath").run().orFail().stdout().strip());

  Build(Path root) {
    this.root = root;
  }

  Path file(String path) {
    return root.resolve(path);
  }

  /** Returns a command line of this build's launcher. */
  Command corelocal(Object... words) {
    return Command.of(Stream.concat(Stream.of(file("corelocal")), Stream.of(words)).toArray());
  }

  /** Returns what {@code corelocal classpath} prints, followed by more entries. */
  String classPathWith(Path... entries) {
    StringBuilder path = new StringBuilder(classPath.get());
    for (Path entry : entries) {
      path.append(File.pathSeparator).append(entry);
    }
    return path.toString();
  }

  /** Compiles and weaves a source file, or a folder of them, and returns {@code classes}. */
  Path compile(Path sources, Path classes, Path... libraries) throws IOException {
    Command.of(
            Tools.jdk("javac"),
            "-J-XX:TieredStopAtLevel=1",
            List.of("-cp", classPathWith(libraries), "-processorpath", classPath.get()),
            List.of("-d", classes),
            javaFiles(sources))
        .run()
        .orFail();
    return classes;
  }

  /** Compiles without the processor, has {@code corelocal weave} weave the jar, and returns it. */
  Path weaveJar(Path sources, Path folder, String... marks) throws IOException {
    Path classes = folder.resolve("classes");
    Path plain = folder.resolve("plain.jar");
    Path woven = folder.resolve("woven.jar");
    Stream<Object> options = Stream.of("-cp", classPath.get(), "-proc:none", "-d", classes);
    JdkTool.JAVAC.run(Stream.concat(options, javaFiles(sources).stream()).toArray());
    JdkTool.JAR.run("--create", "--file", plain, "-C", classes, ".");
    corelocal("weave", plain, List.of(marks), "--out", woven).run().orFail();
    return woven;
  }

  private static List<Path> javaFiles(Path sources) throws IOException {
    try (Stream<Path> files = Files.walk(sources)) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }

  /** Returns the command's jar and all that it needs. */
  List<Path> jars() throws IOException {
    Path command = file(COMMAND_JAR);
    List<Path> jars = new ArrayList<>(List.of(command));
    try (JarFile jar = new JarFile(command.toFile())) {
      String entries = jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      Splitter.on(' ').split(entries).forEach(entry -> jars.add(command.resolveSibling(entry)));
    }
    return jars;
  }

  /** Returns the published jars, by artifact id. The command depends on all the others. */
  Map<String, Path> artifacts() throws IOException {
    Map<String, Path> artifacts = new TreeMap<>(Map.of("corelocal-cli", file(COMMAND_JAR)));
    for (Path jar : jars()) {
      Matcher name = OWN_JAR.matcher(jar.getFileName().toString());
      if (name.matches()) {
        artifacts.put(name.group(1), jar);
      }
    }
    return artifacts;
  }
}
