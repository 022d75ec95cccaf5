package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.engine.Scheduler;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Campaign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded chips and mixes give the same bytes in every exact mode. {@code -Dchips=200} tries more.
 */
@Campaign
class RandomChipsTest {
  /** Keys that a core may have for itself, each with some values. */
  private static final String OF_A_CORE =
      """
      preset modern simplescalar
      core.frequency 700MHz 2GHz 3GHz 4321MHz
      core.rob 8 64 256
      core.lsq 4 48
      core.fetch_width 1 4 8
      core.disambiguation perfect conservative
      branch.predictor bimodal gshare tournament
      l1d.size 1KiB 8KiB 32KiB
      l1d.mshrs 1 12
      l1i.size 1KiB 32KiB
      """;

  private static final String OF_THE_CHIP =
      """
      l2.size 16KiB 256KiB 2MiB
      l2.latency 1 2 7 16 40
      l2.banks 1 3 8
      l2.frequency 1GHz 3GHz
      l2.replacement lru random srrip drrip
      l2.prefetcher none next_line stride
      memory.latency 20 150
      memory.bytes_per_cycle 2 16
      chip.quantum 16 100 777
      run.fast_forward 0 50k 400k
      run.functional_warmup 0 2500 400k
      run.warmup 0 3k
      run.interval 300 10000
      run.solo false true
      power.gating none cc1 cc2 cc3
      power_budget.watts 8 1000
      temperature_cap.kelvin 335 400
      temperature_cap.migrate_kelvin 333 400
      """;

  private static final List<List<String>> KINDS =
      List.of(
          List.of("core.model=out_of_order"),
          List.of("core.threads=2"),
          List.of("core.model=in_order"),
          List.of("core.model=fixed_cpi", "core.threads=3"));

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("chips", 12));
  }

  private static <T> T oneOf(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Sets about half of a table's keys. */
  private static List<String> draw(String table, Random random) {
    return table
        .lines()
        .filter(line -> random.nextBoolean())
        .map(line -> List.of(line.split(" ", -1)))
        .map(words -> words.get(0) + "=" + oneOf(words.subList(1, words.size()), random))
        .toList();
  }

  private List<String> drawRun(Random random) {
    int programs = random.nextInt(1, 9);
    int cores = programs + random.nextInt(4);
    List<String> words =
        new ArrayList<>(
            List.of("run", "--cores=" + cores, "--instructions=" + random.nextInt(5000, 40_000)));
    draw(OF_THE_CHIP + OF_A_CORE, random).forEach(it -> words.add("--set=" + it));
    for (int core = 0; core < cores; core++) {
      if (random.nextInt(3) == 0) {
        for (String assignment : Iterables.concat(oneOf(KINDS, random), draw(OF_A_CORE, random))) {
          words.add("--set=cores." + core + "." + assignment);
        }
      }
    }
    for (int i = 0; i < programs; i++) {
      words.add(
          switch (random.nextInt(8)) {
            case 0, 1 -> oneOf(BuiltInPrograms.PARALLEL_NAMES, random) + " " + random.nextInt(2, 5);
            case 2 -> ShellWords.quoted(recordTrace(i, random).toString());
            default -> oneOf(BuiltInPrograms.NAMES, random);
          });
    }
    return words;
  }

  private Path recordTrace(int number, Random random) {
    Path trace = folder.resolve(number + ".trace");
    Cli.run(
            "trace",
            "--fast-forward=100k",
            "--instructions=9k",
            "--out",
            trace,
            oneOf(BuiltInPrograms.NAMES, random))
        .orFail();
    return trace;
  }

  private Map<String, String> results(List<String> run, String... host) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Cli.run(Streams.concat(run.stream(), Arrays.stream(host), Stream.of("--out", out)).toArray())
        .orFail();
    Map<String, String> files = new TreeMap<>();
    for (String name :
        out.toFile().list((unused, it) -> it.matches("stats.json|intervals.csv|core.*"))) {
      files.put(name, Files.readString(out.resolve(name)));
    }
    return files;
  }

  /** A governor may slow the cores 100-fold, and a few such chips take minutes on threads. */
  @ParameterizedTest
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  @MethodSource("seeds")
  void everyExactModeGivesTheSameBytes(int seed) throws Exception {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<String> run = drawRun(random);
    Map<String, String> expected = results(run, "--mode=sequential");
    assertThat(expected.keySet()).containsAtLeast("stats.json", "intervals.csv", "core0.stdout");

    String[] workers = {
      "--mode=workers",
      "--host-threads=" + random.nextInt(2, 6),
      "--scheduler=" + oneOf(List.of(Scheduler.values()), random)
    };
    for (String[] host :
        List.of(new String[] {"--mode=threads"}, new String[] {"--mode=auto"}, workers)) {
      assertWithMessage("%s with %s", run, List.of(host))
          .that(results(run, host))
          .isEqualTo(expected);
    }
  }
}
