package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A result folder. */
record Results(Path folder) {
  /** The files that depend on the inputs alone. */
  private static final String SIMULATED = "stats\\.json|intervals\\.csv|core\\d+\\.stdout";

  /** Runs a command that has to succeed, with a new folder in {@code parent} as its output. */
  static Results of(Build build, Path parent, Object... words) throws IOException {
    Path out = Files.createTempDirectory(parent, "results");
    build
        .corelocal(Stream.concat(Stream.of(words), Stream.of("--out", out)).toArray())
        .in(parent)
        .run()
        .orFail();
    return new Results(out);
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  /** Asserts that each simulated result of {@code expected} is here too, byte for byte. */
  void assertSameAs(Results expected, Object context) throws IOException {
    List<String> names;
    try (Stream<Path> files = Files.list(expected.folder)) {
      names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches(SIMULATED))
              .sorted()
              .toList();
    }
    assertWithMessage("files of %s", context).that(names).contains("stats.json");
    for (String name : names) {
      String wanted = expected.read(name);
      String found = wanted.contains("measuredJoules") ? read(name) : withoutRegionEnergy(name);
      assertWithMessage("%s of %s", name, context).that(found).isEqualTo(wanted);
    }
  }

  /** Returns a file without the members of {@code power} that the first release did not have. */
  private String withoutRegionEnergy(String file) throws IOException {
    return read(file)
        .replaceAll(",\\s+\"power\": \\{\\s+\"measuredJoules\"[^}]*}", "")
        .replaceAll(
            ",\\s+\"(measured(Joules|Seconds|Edp|Ed2p)|joulesPerInstruction|squareMetres)\": [\\d.]+",
            "");
  }
}
