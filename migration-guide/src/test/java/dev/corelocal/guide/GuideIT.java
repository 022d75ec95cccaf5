package dev.corelocal.guide;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Page;
import dev.corelocal.testing.Tools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the guide as a reader would. */
class GuideIT {
  private static final int LINES_RUN = 40_000;

  private record Counts(List<Long> cycles, long l1Accesses, long l2Accesses) {}

  @Test
  void eachDiffIsWhatChangesBetweenItsSteps() throws Exception {
    List<String> steps;
    try (Stream<Path> folders = Files.list(Path.of("steps"))) {
      steps = folders.map(Path::toString).sorted().toList();
    }
    List<String> diffs = new ArrayList<>();
    for (int i = 1; i < steps.size(); i++) {
      String diff =
          Command.of("diff", "-r", "-N", "-U1", steps.get(i - 1), steps.get(i)).run().stdout();
      diffs.add(
          diff.replaceAll("(?m)^(diff|---) .*\n", "")
              .replaceAll("(?m)^\\+\\+\\+ .*/(\\S+)\t.*\n@@.*", "@@ $1")
              .replaceAll("(?m)^@@ -.*", "@@")
              .replaceAll("(?m) +$", ""));
    }

    assertThat(Page.blocks("README.md", "diff")).containsExactlyElementsIn(diffs).inOrder();
  }

  @Test
  void commandsPrintWhatTheGuideShowsAndWhatAPlainLoopGives(@TempDir Path folder) throws Exception {
    Command.of("cp", "-r", "steps", "traces", "plugin", "event-driven", folder).run().orFail();
    String path =
        String.join(
            File.pathSeparator,
            System.getProperty("corelocal.root"),
            Tools.jdk("").toString(),
            System.getenv("PATH"));
    String variables = "";
    for (String block : Page.blocks("README.md", "console")) {
      for (String entry : block.replace("\\\n", "").substring(2).split("(?m)^\\$ ", -1)) {
        String command = entry.lines().findFirst().orElseThrow();
        if (command.matches("\\w+=.*")) {
          variables += command + "\n";
          continue;
        }
        Outcome outcome =
            Command.of("sh", "-c", variables + command).in(folder).env("PATH", path).run();
        assertWithMessage(command + "\n" + outcome.stderr())
            .that(outcome.status())
            .isEqualTo(command.equals("corelocal audit target/1") ? 1 : 0);
        assertWithMessage(command)
            .that(outcome.stdout().lines().toList())
            .containsAtLeastElementsIn(entry.lines().skip(1).toList())
            .inOrder();
      }
    }

    Counts toy = countOnASharedL2(List.of("loop", "sweep"));
    for (int core = 0; core < toy.cycles().size(); core++) {
      assertThat(Files.readString(folder.resolve("target/out6/core" + core + ".stdout")))
          .startsWith(toy.cycles().get(core) + " cycles");
    }
    assertThat(stats(folder, "out7").at("/energy/picojoules").asLong())
        .isEqualTo(20 * toy.l1Accesses() + 150 * toy.l2Accesses());

    List<String> eventDriven = EventLoop.outputs(1000, "loop", "sweep", "sweep");
    for (int core = 0; core < eventDriven.size(); core++) {
      assertThat(Files.readString(folder.resolve("target/out8/core" + core + ".stdout")).strip())
          .isEqualTo(eventDriven.get(core));
    }

    JsonNode chip = stats(folder, "chip");
    long picojoules = 0;
    for (JsonNode core : chip.get("cores")) {
      picojoules += 20 * core.at("/l1d/accesses").asLong() + 200 * core.at("/l2/accesses").asLong();
    }
    assertThat(picojoules).isGreaterThan(0);
    assertThat(chip.at("/energy/picojoules").asLong()).isEqualTo(picojoules);
  }

  @Test
  void codeIsShownAsItsFileHasIt() throws Exception {
    assertThat(Files.readString(Path.of("event-driven/eventsim/L2.java")))
        .contains(Page.blocks("README.md", "java").get(1));
    assertThat(Page.blocks("README.md", "toml"))
        .containsExactly(Files.readString(Path.of("event-driven/marks.toml")));
    assertThat(Files.readString(Path.of("plugin/Energy.java")))
        .endsWith(Page.blocks("README.md", "java").get(0));
  }

  private static JsonNode stats(Path folder, String run) throws Exception {
    return new ObjectMapper().readTree(folder.resolve("target/" + run + "/stats.json").toFile());
  }

  /** The guide's chip, written as "for each cycle, for each core". */
  private static Counts countOnASharedL2(List<String> names) throws Exception {
    List<List<String>> traces = new ArrayList<>();
    for (String name : names) {
      traces.add(Files.readAllLines(Path.of("traces", name + ".trace")));
    }
    long[] clocks = new long[names.size()];
    int[] positions = new int[names.size()];
    long[][] l1 = new long[names.size()][16];
    long[] l2 = new long[128];
    long l1Accesses = 0;
    long l2Accesses = 0;
    for (long cycle = 0; cycle < 111L * LINES_RUN; cycle++) {
      for (int core = 0; core < names.size(); core++) {
        if (clocks[core] == cycle && positions[core] < LINES_RUN) {
          List<String> trace = traces.get(core);
          String[] words = trace.get(positions[core]++ % trace.size()).split(" ", -1);
          long operand = Long.parseLong(words[1], 16);
          if (words[0].equals("COMPUTE")) {
            clocks[core] += operand;
          } else {
            boolean hitsL1 = hits(l1[core], operand);
            l1Accesses++;
            l2Accesses += hitsL1 ? 0 : 1;
            clocks[core] += hitsL1 ? 1 : hits(l2, operand) ? 11 : 111;
          }
        }
      }
    }
    return new Counts(Arrays.stream(clocks).boxed().toList(), l1Accesses, l2Accesses);
  }

  private static boolean hits(long[] cache, long address) {
    int set = (int) (address / 64 % cache.length);
    boolean hit = cache[set] == address;
    cache[set] = address;
    return hit;
  }
}
