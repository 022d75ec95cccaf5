package dev.corelocal.launch.spi.port;

import static java.util.stream.Collectors.joining;

import dev.corelocal.engine.spi.text.ShellWords;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The commands by which a user goes on from a port, as a shell reads them. */
record NextCommands(PortRequest request, Original original, Path marks, Path woven) {
  /** Returns each command under a comment that says what it is for. */
  String text() {
    return """
        # Edit %s, and test it:
        corelocal port %s --main %s%s%s --time-limit %s --out %s
        # List every hazard:
        corelocal audit %s
        # Run the cores. Add --check-exactness to compare the run under several schedules:
        corelocal launch -cp %s --main %3$s%5$s
        # Weave without the test, as a build would:
        corelocal weave %s --marks %s%s --out %8$s --overwrite"""
        .formatted(
            marks,
            word(request.input()),
            word(request.mainClass()),
            classPathOption(request.libraries()),
            request.cores().stream().map(core -> " --core " + word(core)).collect(joining()),
            request.timeLimit().toSeconds(),
            word(request.folder()),
            word(woven),
            classPath(Stream.concat(Stream.of(woven), original.libraries().stream()).toList()),
            word(original.classes()),
            word(marks),
            classPathOption(original.libraries()));
  }

  private static String classPathOption(List<Path> entries) {
    return entries.isEmpty() ? "" : " -cp " + classPath(entries);
  }

  private static String classPath(List<Path> entries) {
    return word(entries.stream().map(Path::toString).collect(joining(File.pathSeparator)));
  }

  private static String word(Object text) {
    return ShellWords.quoted(text.toString());
  }
}
