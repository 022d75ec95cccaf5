package dev.corelocal.launch.spi.port;

import static java.util.stream.Collectors.joining;

import dev.corelocal.engine.spi.text.ShellWords;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The commands by which a user goes on from a port, as a shell reads them. */
record NextCommands(PortRequest request, Original original, PortFolder folder) {
  /** Returns each command under a comment that says what it is for. */
  String text() {
    String main = " --main " + word(request.mainClass());
    String cores = request.cores().stream().map(core -> " --core " + word(core)).collect(joining());
    Path woven = folder.woven(original.isJar());
    List<Path> libraries = new LibraryMarks(original.libraries(), folder).woven();
    return String.join(
        "\n",
        "# Edit " + folder.marks() + ", and test it:",
        "corelocal port %s%s%s%s --time-limit %s --out %s"
            .formatted(
                word(request.input()),
                main,
                classPathOption(request.libraries()),
                cores,
                request.timeLimit().toSeconds(),
                word(folder.path())),
        "# List every hazard:",
        "corelocal audit " + word(woven),
        "# Run the cores. Add --check-exactness to compare the run under several schedules:",
        "corelocal launch"
            + classPathOption(Stream.concat(Stream.of(woven), libraries.stream()).toList())
            + main
            + cores,
        "# Weave without the test, as a build would:",
        "corelocal weave %s --marks %s%s --out %s --overwrite"
            .formatted(
                word(original.classes()),
                word(folder.marks()),
                classPathOption(libraries),
                word(woven)));
  }

  private static String classPathOption(List<Path> entries) {
    String classPath = entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
    return entries.isEmpty() ? "" : " -cp " + word(classPath);
  }

  private static String word(Object text) {
    return ShellWords.quoted(text.toString());
  }
}
