package dev.corelocal.launch.spi.port;

import static java.util.stream.Collectors.joining;

import dev.corelocal.launch.spi.weave.MarksFile;
import dev.corelocal.processor.spi.classpath.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tomlj.Toml;

/**
 * The marks files of a program's libraries, one for each that has state of its own.
 *
 * <p>An audit of a library raises many false alarms. So a file is proposed only for the statics
 * that the check has seen cores share.
 */
record LibraryMarks(List<Path> libraries, PortFolder folder) {
  /** Returns the library's marks file, if it has one. */
  Optional<Path> of(Path library) {
    return Optional.of(folder.marksOf(library)).filter(Files::exists);
  }

  /** Returns the libraries as the woven program uses them. */
  List<Path> woven() {
    return libraries.stream()
        .map(library -> of(library).isPresent() ? folder.wovenCopyOf(library) : library)
        .toList();
  }

  /** Proposes a file for each library that declares some of these fields and has none. */
  List<Path> propose(List<String> fields) throws IOException {
    List<Path> proposed = new ArrayList<>();
    for (Path library : libraries) {
      List<String> own = declaredIn(library, fields);
      if (!own.isEmpty() && of(library).isEmpty()) {
        proposed.add(Files.writeString(folder.marksOf(library), textFor(library, own)));
      }
    }
    return proposed;
  }

  private static List<String> declaredIn(Path library, List<String> fields) throws IOException {
    try (ClassPath classes = new ClassPath()) {
      classes.add(library);
      return fields.stream()
          .filter(
              field ->
                  classes
                      .entries()
                      .get(0)
                      .contains(field.replaceFirst("\\.[^.]*$", "").replace('.', '/')))
          .toList();
    }
  }

  private static String textFor(Path library, List<String> fields) {
    return """
        # Proposed by 'corelocal port' for %s.
        format = %s

        core-local = [
        %s]
        """
        .formatted(
            library.getFileName(),
            MarksFile.FORMAT,
            fields.stream()
                .map(
                    field ->
                        "  \"%s\",  # The check saw one core use what another wrote there.\n"
                            .formatted(Toml.tomlEscape(field)))
                .collect(joining()));
  }
}
