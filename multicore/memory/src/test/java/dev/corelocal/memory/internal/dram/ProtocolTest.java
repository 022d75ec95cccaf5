package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.memory.internal.dram.AddressMapping.Location;
import dev.corelocal.memory.internal.dram.CommandRecorder.Entry;
import dev.corelocal.memory.internal.dram.DramRun.Answer;
import dev.corelocal.memory.internal.dram.ProtocolChecker.Spacing;
import dev.corelocal.memory.internal.dram.Traffic.Access;
import dev.corelocal.testing.Campaign;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The commands keep the JEDEC rules, and the checker of those rules can fail. */
class ProtocolTest {
  @Test
  void randomTrafficBreaksNoRule() {
    checkSeeds(0, 120);
  }

  @Test
  @Campaign
  void muchRandomTrafficBreaksNoRule() {
    checkSeeds(120, 3000);
  }

  @Test
  void everyAnswerHasItsReadCommandOrAnEarlierWrite() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Map<String, String> keys = Traffic.keys(random);
      keys.put("memory.controller_latency", "0");
      DataSheet sheet = new DataSheet(keys);
      List<Access> accesses = Traffic.accesses(random, 1000);
      DramRun run = DramRun.of(keys, sheet.megahertz * 1_000_000L, accesses);

      Map<Long, Set<Location>> dataEnds = new HashMap<>();
      for (int channel = 0; channel < run.channels.size(); channel++) {
        for (Entry read : run.channels.get(channel).of(Command.READ)) {
          dataEnds
              .computeIfAbsent(
                  read.clock() + sheet.cl + sheet.burstLength / 2, it -> new HashSet<>())
              .add(new Location(channel, read.rank(), read.bank(), read.row()));
        }
      }
      AddressMapping mapping = new AddressMapping(run.machine, Timing.of(run.machine));
      Set<Long> written = new HashSet<>();
      List<Answer> answers = new ArrayList<>(run.inRequestOrder());
      for (Access access : accesses) {
        long line = access.address() / Integer.parseInt(keys.get("l2.line"));
        if (access.isWrite()) {
          written.add(line);
          continue;
        }
        Answer answer = answers.remove(0);
        if (answer.row() != RowOutcome.HIT || !written.contains(line)) {
          assertThat(dataEnds.get(answer.doneCycle())).contains(mapping.locate(access.address()));
        }
      }
    }
  }

  /** This also shows that the controller waits no longer than each rule demands. */
  @Test
  void oneCommandOneClockEarlyBreaksEachRule() {
    Set<Spacing> broken = EnumSet.noneOf(Spacing.class);
    for (String model : List.of("ddr4_3200", "ddr5_4800")) {
      List<Entry> log = busyLog(model);
      new ProtocolChecker(busyKeys(model), log)
          .tight.forEach(
              (rule, place) -> {
                List<Entry> early = new ArrayList<>(log.subList(0, place));
                early.add(log.get(place).at(log.get(place).clock() - 1));
                assertThat(brokenRules(model, early)).contains(rule.name());
                broken.add(rule);
              });
    }

    assertThat(broken).containsExactlyElementsIn(Spacing.values());
  }

  @Test
  void aMissingCommandBreaksARule() {
    List<Entry> log = busyLog("ddr4_3200");
    Map.of(
            Command.ACTIVATE, "ROW_IS_NOT_OPEN",
            Command.PRECHARGE, "BANK_IS_OPEN",
            Command.PRECHARGE_ALL, "BANK_IS_OPEN")
        .forEach(
            (command, rule) -> {
              List<Entry> without = new ArrayList<>(log);
              without.remove(log.stream().filter(it -> it.command() == command).findFirst().get());
              assertThat(brokenRules("ddr4_3200", without)).contains(rule);
            });
    List<Entry> unrefreshed = log.stream().filter(it -> it.command() != Command.REFRESH).toList();
    assertThat(brokenRules("ddr4_3200", unrefreshed)).contains("T_REFI");
  }

  private static void checkSeeds(int first, int end) {
    for (int seed = first; seed < end; seed++) {
      Random random = new Random(seed);
      Map<String, String> keys = Traffic.keys(random);
      DramRun run = DramRun.of(keys, Traffic.hertz(random), Traffic.accesses(random, 1500));
      for (CommandRecorder channel : run.channels) {
        assertWithMessage("seed %s, %s", seed, keys)
            .that(new ProtocolChecker(keys, channel.entries).violations)
            .isEmpty();
      }
    }
  }

  private static Map<String, String> busyKeys(String model) {
    return Map.of("memory.model", model, "memory.channels", "1", "memory.ranks", "2");
  }

  private static List<Entry> busyLog(String model) {
    List<Access> accesses = Traffic.accesses(new Random(1), 5000);
    return DramRun.of(busyKeys(model), 3_000_000_000L, accesses).channels.get(0).entries;
  }

  private static List<String> brokenRules(String model, List<Entry> log) {
    return new ProtocolChecker(busyKeys(model), log)
        .violations.stream().map(it -> it.substring(0, it.indexOf(' '))).toList();
  }
}
