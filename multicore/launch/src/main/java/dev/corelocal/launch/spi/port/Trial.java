package dev.corelocal.launch.spi.port;

import static java.util.stream.Collectors.joining;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.launch.spi.port.ChildJvms.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The runs that test a port: of the unmodified program alone, and of the woven one on cores. */
final class Trial {
  private final PortRequest request;
  private final Original original;
  private final PortFolder folder;
  private final ChildJvms jvms;
  private final Launcher launcher;

  /** By name. They do not depend on the marks, so a second attempt need not repeat them. */
  private final Map<String, CoreOutput> runsAlone = new HashMap<>();

  Trial(
      PortRequest request,
      Original original,
      PortFolder folder,
      ChildJvms jvms,
      Launcher launcher) {
    this.request = request;
    this.original = original;
    this.folder = folder;
    this.jvms = jvms;
    this.launcher = launcher;
  }

  PortRequest request() {
    return request;
  }

  /** Runs the unmodified program with a core's arguments, and keeps its output under a name. */
  CoreOutput runAlone(int core, String name) throws IOException, InterruptedException {
    CoreOutput earlier = runsAlone.get(name);
    if (earlier != null) {
      return earlier;
    }
    ShellWords words = ShellWords.parse(request.cores().get(core));
    String classPath = classPath(original.classes(), original.librariesAndCoreLocal());
    Run run =
        jvms.run(
            folder.runs().resolve(name),
            List.of(words),
            moved ->
                Stream.concat(
                        Stream.of("-cp", classPath, request.mainClass()),
                        moved.get(0).words().stream())
                    .toList(),
            words.input());
    if (run.status().isEmpty()) {
      throw new BadInputException(
          "--core %s: the unmodified program did not end in %s s; see %s. Give it a shorter run, or raise --time-limit"
              .formatted(
                  ShellWords.quoted(request.cores().get(core)),
                  request.timeLimit().toSeconds(),
                  run.stdout()));
    }
    SortedMap<String, Path> files = filesOf(run);
    files.put(CoreOutput.STDOUT, run.stdout());
    files.put(CoreOutput.STDERR, run.stderr());
    CoreOutput output = new CoreOutput(run.status(), files);
    runsAlone.put(name, output);
    return output;
  }

  /** Runs {@code corelocal launch} on some cores' arguments, and keeps its output under a name. */
  Run launch(List<String> cores, List<String> options, String name)
      throws IOException, InterruptedException {
    Path output = folder.runs().resolve(name);
    List<String> arguments = new ArrayList<>(launcher.javaArguments());
    arguments.addAll(
        List.of(
            "launch",
            "-cp",
            classPath(
                folder.woven(original.isJar()),
                new LibraryMarks(original.libraries(), folder).woven())));
    arguments.addAll(
        List.of(
            "--main", request.mainClass(), "--out", resultsIn(output.toAbsolutePath()).toString()));
    arguments.addAll(options);
    return jvms.run(
        output,
        cores.stream().map(ShellWords::parse).toList(),
        moved ->
            Stream.concat(arguments.stream(), moved.stream().map(core -> "--core=" + core.text()))
                .toList(),
        Optional.empty());
  }

  /** Returns what one core of a launch has left. */
  CoreOutput outputOf(Run launch, int core) throws IOException {
    Path results = resultsIn(launch.folder());
    SortedMap<String, Path> files = filesOf(launch);
    // Where cores write one file, each has its own: stats.txt becomes stats.core0.txt.
    Pattern ownVersion = Pattern.compile("\\.core" + core + "(?=(\\.[^/]*)?$)");
    for (Map.Entry<String, Path> file : filesOf(launch).entrySet()) {
      Matcher version = ownVersion.matcher(file.getKey());
      if (version.find()) {
        files.put(version.replaceFirst(""), file.getValue());
      }
    }
    for (String stream : List.of(CoreOutput.STDOUT, CoreOutput.STDERR)) {
      files.put(stream, results.resolve("core" + core + "." + stream));
    }
    return new CoreOutput(launcher.exitStatus(results, core), files);
  }

  /** Returns what a launch printed on its standard error, with paths as the user knows them. */
  String messagesOf(Run launch) throws IOException {
    return CoreOutput.decoded(String.join("\n", CoreOutput.linesOf(launch.stderr())))
        .replace(folder.scratch().toRealPath().toString(), "");
  }

  private static Path resultsIn(Path output) {
    return output.resolve("results");
  }

  private static SortedMap<String, Path> filesOf(Run run) throws IOException {
    SortedMap<String, Path> files = new TreeMap<>();
    if (Files.isDirectory(run.files())) {
      try (Stream<Path> tree = Files.walk(run.files())) {
        tree.filter(Files::isRegularFile)
            .forEach(file -> files.put("./" + run.files().relativize(file), file));
      }
    }
    return files;
  }

  private static String classPath(Path classes, List<Path> libraries) {
    return Stream.concat(Stream.of(classes), libraries.stream())
        .map(entry -> entry.toAbsolutePath().toString())
        .collect(joining(File.pathSeparator));
  }
}
