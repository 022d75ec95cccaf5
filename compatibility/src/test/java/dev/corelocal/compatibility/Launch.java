package dev.corelocal.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A simulator for {@code corelocal launch}.
 *
 * @param folder where results go
 * @param arguments what all its runs have in common
 */
record Launch(Path folder, List<?> arguments) {
  /** Runs it with more options, which are words with a space between them. */
  Results on(Build build, String options) throws IOException {
    return Results.of(build, folder, "launch", arguments, List.of(options.split(" ", -1)));
  }

  /** Asserts that today's code gives the expected results with each set of options. */
  void assertGives(Results expected, String... variants) throws IOException {
    for (String options : variants) {
      on(Build.TODAY, options).assertSameAs(expected, options);
    }
  }
}
