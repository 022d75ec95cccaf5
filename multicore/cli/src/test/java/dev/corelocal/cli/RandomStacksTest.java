package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds cores that are suspended in random stacks to the order, and to the unwoven program given
 * the same answers. {@code -Dstacks=400} makes a longer search.
 */
class RandomStacksTest {
  private static final int CORES = 5;
  private static final int PROGRAMS_PER_BUILD = 12;

  private record Access(long cycle, int core, long ticket) {}

  @TempDir Path folder;

  static IntStream firstSeeds() {
    int programs = Integer.getInteger("stacks", PROGRAMS_PER_BUILD);
    return IntStream.iterate(0, seed -> seed < programs, seed -> seed + PROGRAMS_PER_BUILD);
  }

  private static boolean pins(int seed) {
    return seed % 2 == 1;
  }

  @ParameterizedTest(name = "from seed {0}")
  @MethodSource("firstSeeds")
  void workersKeepTheOrderAndEveryValue(int firstSeed) throws Exception {
    int[] seeds = IntStream.range(firstSeed, firstSeed + PROGRAMS_PER_BUILD).toArray();
    List<Path> sources = new ArrayList<>();
    for (int seed : seeds) {
      sources.add(write("p" + seed, RandomStacks.source(seed, pins(seed))));
    }
    Path plain = Javac.inThisJvm(sources, folder.resolve("plain"), "-proc:none");
    Path woven = Javac.inThisJvm(sources, folder.resolve("woven"));
    long pinnedWaits = 0;

    for (int seed : seeds) {
      Path out = launch(woven, seed);

      List<Access> all = new ArrayList<>();
      for (int core = 0; core < CORES; core++) {
        String log = Files.readString(out.resolve("core" + core + ".stdout"));
        List<Access> accesses = accessesIn(log, core);
        assertWithMessage("seed %s", seed).that(log).isEqualTo(replay(plain, seed, core, accesses));
        all.addAll(accesses);
      }
      all.sort(Comparator.comparingLong(Access::cycle).thenComparingInt(Access::core));
      assertWithMessage("the order of seed %s", seed)
          .that(all.stream().map(Access::ticket).toList())
          .isEqualTo(LongStream.range(0, all.size()).boxed().toList());
      JsonNode handOvers = Cli.json(out.resolve("host.json")).get("threadHandOvers");
      if (pins(seed)) {
        pinnedWaits += handOvers.get("waits").asLong();
      } else {
        assertWithMessage("seed %s", seed).that(handOvers.get("frames")).isEmpty();
      }
    }
    assertThat(pinnedWaits).isGreaterThan(0);
  }

  /** A main loop lives in its continuation, and would be interpreted for good. */
  @Test
  void jitCompilesAContinuationWhoseLoopHasAMonitor() throws IOException {
    String source =
        """
        package locking;
        public class Main {
          @dev.corelocal.CoreClock static long cycle;
          @dev.corelocal.SharedResource static void access() {}
          public static void main(String[] args) {
            for (; cycle < 50; cycle++) {
              access();
              synchronized (args) { if (args[0].isEmpty()) return; }
            }
          }
        }
        """;
    Path woven = Javac.inThisJvm(List.of(write("locking", source)), folder.resolve("woven"));
    String continuation = "locking/Main.main(Ldev/corelocal/runtime/Coroutine;)Ljava/lang/Object;";

    String log =
        Command.of(
                Tools.jdk("java"),
                List.of("-Xcomp", "-XX:CompileCommand=compileonly," + continuation),
                List.of("-XX:+PrintCompilation", "-cp", System.getProperty("java.class.path")),
                List.of(Main.class.getName(), "launch", "-cp", woven, "--main", "locking.Main"),
                List.of("--core", 0, "--core", 1, "--mode", "sequential"),
                List.of("--out", folder.resolve("out")))
            .run()
            .orFail()
            .stdout();

    assertThat(log).containsMatch("\\b4 +locking.Main::main \\(\\d+ bytes");
    assertThat(log).doesNotContain("COMPILE SKIPPED");
  }

  private Path write(String packageName, String source) throws IOException {
    Path file = Files.createDirectories(folder.resolve(packageName)).resolve("Main.java");
    return Files.writeString(file, source);
  }

  private Path launch(Path woven, int seed) {
    Path out = folder.resolve("out" + seed);
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", woven, "--out", out));
    words.addAll(List.of("--main", "p" + seed + ".Main", "--mode", "workers"));
    words.addAll(List.of("--host-threads", 1 + seed % 3));
    words.addAll(List.of("--scheduler", seed % 5 == 2 ? "fifo" : "balanced"));
    for (int core = 0; core < CORES; core++) {
      words.addAll(List.of("--core", core));
    }
    Cli.run(words.toArray()).orFail();
    return out;
  }

  private static List<Access> accessesIn(String log, int core) {
    return log.lines()
        .filter(line -> line.startsWith("access "))
        .map(line -> line.split(" "))
        .map(words -> new Access(Long.parseLong(words[1]), core, Long.parseLong(words[2])))
        .toList();
  }

  /** Runs the unwoven program in a loader of its own, with no engine, and returns its log. */
  private static String replay(Path plain, int seed, int core, List<Access> accesses)
      throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {plain.toUri().toURL()}, null)) {
      Class<?> main = loader.loadClass("p" + seed + ".Main");
      main.getField("replay").set(null, accesses.stream().map(Access::ticket).iterator());
      main.getMethod("main", String[].class).invoke(null, (Object) new String[] {"" + core});
      return main.getField("log").get(null).toString();
    }
  }
}
