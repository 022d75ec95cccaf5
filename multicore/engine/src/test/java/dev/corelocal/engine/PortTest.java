package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;

import dev.corelocal.runtime.CoreContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mockito.InOrder;

class PortTest {
  /** Answers each request with the number of those before it. */
  private final LongPort counter =
      LongPort.replicated(
          10,
          () -> {
            long[] count = new long[1];
            return (core, time, request) -> count[0]++;
          });

  private String failureOf(Routine main) throws InterruptedException {
    RunResult result = new Simulation().addPort(counter).addCore(Core.running(main)).run();
    return result.cores().get(0).failure().orElseThrow().getMessage();
  }

  @ParameterizedTest
  @EnumSource(names = {"SEQUENTIAL", "WORKERS", "THREADS", "INDEPENDENT"})
  void everyReplicaCanBeLoadedBeforeTheCoresStart(Mode mode) throws Exception {
    List<long[]> replicas = new ArrayList<>();
    LongPort port =
        LongPort.replicated(
            10,
            () -> {
              long[] value = new long[1];
              replicas.add(value);
              return (core, time, request) -> value[0];
            });
    long[] answers = new long[2];
    Core core =
        Core.running(
            () -> {
              port.send(0);
              Woven.setClock(10);
              answers[Core.currentId()] = port.receive();
            });

    new Simulation()
        .mode(mode)
        .hostThreads(2)
        .addPort(port)
        .addCore(core)
        .addCore(core)
        .beforeCores(() -> replicas.forEach(value -> value[0] = 7))
        .run();

    assertThat(answers).asList().containsExactly(7L, 7L);
  }

  @Test
  void responderSeesRequestsByTimeThenCoreThenOrderSent() throws Exception {
    LongResponder responder = mock();
    LongPort port = LongPort.replicated(100, () -> responder);
    Stepper stepper =
        () -> {
          port.post(1);
          port.post(2);
          Woven.setClock(5 - Core.currentId());
          port.send(3);
          Woven.setClock(200);
          port.receive();
          return false;
        };

    Schedule.SEQUENTIAL_STEPS.of(stepper, stepper).addPort(port).run();

    InOrder order = inOrder(responder);
    order.verify(responder).respond(0, 0, 1);
    order.verify(responder).respond(0, 0, 2);
    order.verify(responder).respond(1, 0, 1);
    order.verify(responder).respond(1, 0, 2);
    order.verify(responder).respond(1, 4, 3);
    order.verify(responder).respond(0, 5, 3);
    order.verifyNoMoreInteractions();
  }

  @ParameterizedTest
  @EnumSource
  void thousandsOfRequestsMayBeInFlight(Schedule schedule) throws Exception {
    long[][] answers = new long[2][];
    Stepper stepper =
        () -> {
          LongStream.range(0, 3000).forEach(counter::send);
          Woven.setClock(10);
          answers[Core.currentId()] =
              LongStream.range(0, 3000).map(i -> counter.receive()).toArray();
          return false;
        };

    schedule.of(stepper, stepper).addPort(counter).run();

    assertThat(answers[0]).isEqualTo(LongStream.range(0, 3000).toArray());
    assertThat(answers[1]).isEqualTo(LongStream.range(3000, 6000).toArray());
  }

  @Test
  void independentModeGivesEachCoreItsOwnResponder() throws Exception {
    Long[] answers = new Long[3];
    Core core =
        Core.stepping(
            () -> {
              counter.post(0);
              counter.send(0);
              Woven.setClock(10);
              answers[Core.currentId()] = counter.receive();
              return false;
            });
    Simulation simulation = new Simulation().mode(Mode.INDEPENDENT).addPort(counter);

    simulation.addCore(core).addCore(core).addCore(core).run();

    assertThat(List.of(answers)).containsExactly(1L, 1L, 1L);
  }

  @ParameterizedTest
  @EnumSource
  void responderAndSharedResourcesTakeTurnsInOneOrder(Schedule schedule) throws Exception {
    List<String> events = new ArrayList<>();
    Port<String, Integer> port =
        Port.of(
            50,
            (core, time, text) -> {
              events.add(text + core);
              return events.size();
            });
    Integer[] answers = new Integer[2];
    Stepper stepper =
        () -> {
          int id = Core.currentId();
          Woven.shared(() -> events.add("first" + id));
          port.send("sent");
          Woven.shared(() -> events.add("entered" + id));
          Woven.setClock(100 - id);
          answers[id] = port.receive();
          port.post("last");
          return false;
        };

    schedule.of(stepper, stepper).addPort(port).run();

    assertThat(events)
        .containsExactly(
            "first0", "sent0", "entered0", "first1", "sent1", "entered1", "last1", "last0")
        .inOrder();
    assertThat(answers).asList().containsExactly(2, 5).inOrder();
  }

  @ParameterizedTest
  @EnumSource
  void responderBelongsToNoCore(Schedule schedule) throws Exception {
    Port<String, CoreContext> port = Port.of(0, (core, time, text) -> CoreContext.current());
    Set<CoreContext> seen = ConcurrentHashMap.newKeySet();
    Stepper stepper =
        () -> {
          port.send("whose statics?");
          seen.add(port.receive());
          return false;
        };

    schedule.of(stepper, stepper).addPort(port).run();

    assertThat(seen).containsExactly(CoreContext.current());
  }

  @Test
  void responderBelongsToNoCoreOnAThreadThatACoreStarted() throws Exception {
    Port<String, CoreContext> port = Port.of(0, (core, time, text) -> CoreContext.current());
    FutureTask<CoreContext> seen =
        new FutureTask<>(
            () -> {
              port.send("whose statics?");
              return port.receive();
            });
    Routine main =
        () -> {
          new Thread(seen).start();
          seen.get();
        };

    new Simulation().addPort(port).addCore(Core.running(main)).run();

    assertThat(seen.get()).isSameInstanceAs(CoreContext.current());
  }

  @Test
  void sharedResourceMayNotUseAPort() throws Exception {
    assertThat(failureOf(() -> Woven.shared(() -> counter.post(0))))
        .contains("a shared resource cannot use a port");
  }

  @Test
  void collectingBeforeTheLatencyHasPassedIsRefused() throws Exception {
    String message =
        failureOf(
            () -> {
              counter.send(0);
              Woven.setClock(9);
              counter.receive();
            });

    assertThat(message).contains("sent at 0 has no answer before 10, and the core is at 9");
  }

  @Test
  void collectingWithNoRequestIsRefused() throws Exception {
    assertThat(failureOf(counter::receive)).contains("no request");
  }

  @Test
  void portOfAnotherSimulationIsRefused() throws Exception {
    LongPort stranger = LongPort.replicated(1, ToyCore.Hash::new);

    assertThat(failureOf(() -> stranger.send(0))).contains("addPort");
  }
}
