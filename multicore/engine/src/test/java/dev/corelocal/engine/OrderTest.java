package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every schedule to a plain "for each cycle, for each core" loop, with delays injected. */
class OrderTest {
  private static final int NO_PORT = -1;

  private record Chip(int cores, long seed, int mostMoves, boolean usesGate, long portLatency) {
    List<ToyCore> newCores() {
      return IntStream.range(0, cores)
          .mapToObj(id -> new ToyCore(id, seed, mostMoves, usesGate, portLatency))
          .toList();
    }
  }

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void gateGivesThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int movesPerStep)
      throws Exception {
    check(new Chip(cores, seed, 4000, true, NO_PORT), movesPerStep, Schedule.values());
  }

  @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
  void portsGiveThePlainLoopsResults(
      @ForAll @IntRange(min = 1, max = 16) int cores,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int movesPerStep,
      @ForAll @IntRange(max = 40) int latency,
      @ForAll boolean usesGate)
      throws Exception {
    check(new Chip(cores, seed, 4000, usesGate, latency), movesPerStep, Schedule.values());
  }

  @ParameterizedTest
  @EnumSource(names = {"TWO_WORKERS", "THREE_WORKERS", "AUTO"})
  void resultsHoldWhileWorkersTradeCores(Schedule schedule) throws Exception {
    check(new Chip(9, 7, 1_000_000, false, 12), 1, schedule);
    check(new Chip(9, 8, 300_000, true, NO_PORT), 1, schedule);
  }

  @ParameterizedTest
  @EnumSource
  void lowerCoreIdEntersFirstOnATie(Schedule schedule) throws Exception {
    List<Integer> entries = new ArrayList<>();
    Stepper enterAtFive =
        () -> {
          // The higher ids arrive first on the host.
          LockSupport.parkNanos((4 - Core.currentId()) * 2_000_000L);
          Woven.setClock(5);
          Woven.shared(() -> entries.add(Core.currentId()));
          return false;
        };

    schedule.of(enterAtFive, enterAtFive, enterAtFive, enterAtFive).run();

    assertThat(entries).containsExactly(0, 1, 2, 3).inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void timeSpentInsideASharedResourceLetsNobodyElseIn(Schedule schedule) throws Exception {
    List<String> events = new ArrayList<>();
    Stepper slow =
        () -> {
          Woven.shared(
              () -> {
                Woven.setClock(100_000);
                LockSupport.parkNanos(5_000_000);
                Woven.shared(() -> events.add("nested"));
                events.add("left");
              });
          return false;
        };
    Stepper later =
        () -> {
          Woven.setClock(1);
          Woven.shared(() -> events.add("other"));
          return false;
        };

    RunResult result = schedule.of(slow, later).run();

    assertThat(events).containsExactly("nested", "left", "other").inOrder();
    assertThat(result.cores().get(0).sharedAccesses()).isEqualTo(1);
  }

  private static void check(Chip chip, int movesPerStep, Schedule... schedules) throws Exception {
    List<String> expected = inPlainLoop(chip);
    for (Schedule schedule : schedules) {
      assertWithMessage("%s on %s", chip, schedule)
          .that(inEngine(chip, movesPerStep, schedule))
          .isEqualTo(expected);
    }
  }

  private static List<String> inPlainLoop(Chip chip) {
    List<ToyCore> cores = chip.newCores();
    ToyCore.Outside outside = new Direct();
    for (long cycle = 0; !cores.stream().allMatch(ToyCore::hasEnded); cycle++) {
      for (ToyCore core : cores) {
        while (core.clock == cycle && !core.hasEnded()) {
          core.move(outside);
        }
      }
    }
    return outcomes(cores);
  }

  private static List<String> inEngine(Chip chip, int movesPerStep, Schedule schedule)
      throws InterruptedException {
    List<ToyCore> cores = chip.newCores();
    Port port = Port.of(Math.max(0, chip.portLatency()), ToyCore.Hash::new);
    ToyCore.Outside outside = new ThroughEngine(port);
    Stepper[] steppers = new Stepper[cores.size()];
    Arrays.setAll(steppers, id -> () -> step(cores.get(id), movesPerStep, outside));
    Simulation simulation = schedule.of(steppers);
    if (chip.portLatency() != NO_PORT) {
      simulation.addPort(port);
    }
    for (CoreResult core : simulation.run().cores()) {
      assertThat(core.failure()).isEmpty();
    }
    return outcomes(cores);
  }

  private static boolean step(ToyCore core, int moves, ToyCore.Outside outside) {
    for (int i = 0; i < moves && !core.hasEnded(); i++) {
      core.move(outside);
    }
    return !core.hasEnded();
  }

  private static List<String> outcomes(List<ToyCore> cores) {
    return cores.stream().map(core -> core.clock + ":" + core.digest).toList();
  }

  private static final class Direct implements ToyCore.Outside {
    private final ToyCore.Hash resource = new ToyCore.Hash();
    private final ToyCore.Hash responder = new ToyCore.Hash();
    private final Map<Integer, Queue<Long>> answers = new HashMap<>();

    @Override
    public void clockWritten(long time) {}

    @Override
    public long enter(int core, long time, long request) {
      return resource.respond(core, time, request);
    }

    @Override
    public void send(int core, long time, long request, boolean wantsAnswer) {
      long answer = responder.respond(core, time, request);
      if (wantsAnswer) {
        answers.computeIfAbsent(core, unused -> new ArrayDeque<>()).add(answer);
      }
    }

    @Override
    public long receive(int core) {
      return answers.get(core).remove();
    }
  }

  private static final class ThroughEngine implements ToyCore.Outside {
    private final ToyCore.Hash resource = new ToyCore.Hash();
    private final Port port;

    ThroughEngine(Port port) {
      this.port = port;
    }

    @Override
    public void clockWritten(long time) {
      Woven.setClock(time);
      maybeDawdle();
    }

    @Override
    public long enter(int core, long time, long request) {
      long[] answer = new long[1];
      Woven.shared(
          () -> {
            maybeDawdle();
            answer[0] = resource.respond(core, time, request);
          });
      return answer[0];
    }

    @Override
    public void send(int core, long time, long request, boolean wantsAnswer) {
      maybeDawdle();
      if (wantsAnswer) {
        port.send(request);
      } else {
        port.post(request);
      }
    }

    @Override
    public long receive(int core) {
      return port.receive();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Upsetting the scheduler is the point.
    private static void maybeDawdle() {
      int choice = ThreadLocalRandom.current().nextInt(4096);
      if (choice == 0) {
        LockSupport.parkNanos(50_000);
      } else if (choice < 4) {
        Thread.yield();
      }
    }
  }
}
