package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds models with shared factories and callbacks to a plain loop with an event queue. {@code
 * -Dmodels=200} makes a longer search.
 */
class RandomEventModelsTest {
  private static final List<List<Object>> SCHEDULES =
      List.of(
          List.of("--mode", "sequential"),
          List.of("--mode", "threads"),
          List.of("--mode", "workers", "--host-threads", 2),
          List.of("--mode", "workers", "--host-threads", 3, "--scheduler", "fifo"),
          List.of("--mode", "workers", "--host-threads", 2, "--step", "step"));

  @TempDir static Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("models", 8));
  }

  @BeforeAll
  static void compile() throws IOException {
    List<Path> plain = new ArrayList<>();
    for (int seed : seeds().toArray()) {
      plain.add(write("plain" + seed, RandomEventModels.plain(seed)));
    }
    Javac.inThisJvm(plain, folder.resolve("plain"), "-proc:none");
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyExactModeEqualsThePlainLoop(int seed) throws Exception {
    int cores = 2 + seed % 5;
    long[] expected = plainLoop(seed, cores);
    Path source = write("marked" + seed, RandomEventModels.marked(seed));
    Path woven = Javac.inThisJvm(List.of(source), folder.resolve("woven" + seed));
    Path out = folder.resolve("out");

    for (List<Object> schedule : SCHEDULES) {
      List<Object> words = new ArrayList<>(List.of("launch", "-cp", woven, "--overwrite"));
      words.addAll(List.of("--main", "marked" + seed + ".Main", "--out", out));
      words.addAll(schedule);
      IntStream.range(0, cores).forEach(core -> words.addAll(List.of("--core", core)));
      if (schedule.contains("sequential")) {
        words.add("--check-exactness");
      }
      Cli.run(words.toArray()).orFail();

      for (int core = 0; core < cores; core++) {
        assertWithMessage("core %s with %s", core, schedule)
            .that(Files.readString(out.resolve("core" + core + ".stdout")).strip())
            .isEqualTo(Long.toString(expected[core]));
      }
      if (schedule.contains("workers")) {
        assertThat(Cli.json(out.resolve("host.json")).at("/threadHandOvers/frames")).isEmpty();
      }
    }
  }

  private static long[] plainLoop(int seed, int cores) throws Exception {
    URL[] classes = {folder.resolve("plain").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, null)) {
      return (long[])
          loader
              .loadClass("plain" + seed + ".Main")
              .getMethod("run", int.class)
              .invoke(null, cores);
    }
  }

  private static Path write(String packageName, String source) throws IOException {
    Path file = Files.createDirectories(folder.resolve(packageName)).resolve("Main.java");
    return Files.writeString(file, source);
  }
}
