package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds woven cores to class-loader isolation. {@code -Dprograms=2500} makes a longer search. */
class RandomProgramTest {
  private static final int PROGRAMS_PER_BUILD = 50;

  static IntStream firstSeeds() {
    int programs = Integer.getInteger("programs", PROGRAMS_PER_BUILD);
    return IntStream.iterate(0, seed -> seed < programs, seed -> seed + PROGRAMS_PER_BUILD);
  }

  @ParameterizedTest(name = "from seed {0}")
  @MethodSource("firstSeeds")
  void eachCoreBehavesAsInALoaderOfItsOwn(int firstSeed, @TempDir Path folder) throws IOException {
    List<RandomProgram> programs =
        IntStream.range(firstSeed, firstSeed + PROGRAMS_PER_BUILD)
            .mapToObj(RandomProgram::new)
            .toList();
    String[] sources = programs.stream().map(RandomProgram::source).toArray(String[]::new);
    Build plain = new Build(folder.resolve("plain")).plain(sources);
    Build woven = new Build(folder.resolve("woven")).woven(sources);

    for (int index = 0; index < sources.length; index++) {
      String mainClass = programs.get(index).mainClass();
      List<Outcome> expected = new ArrayList<>();
      List<Outcome> actual = new ArrayList<>();
      try (URLClassLoader loader = woven.newLoader()) {
        for (int id = 0; id < RandomProgram.CORES; id++) {
          expected.add(Oracle.inOwnLoader(plain, mainClass, id).orFail());
          actual.add(new TestCore(id).start(loader, mainClass).await());
        }
      }
      assertWithMessage("%s", sources[index]).that(actual).isEqualTo(expected);
    }
  }
}
