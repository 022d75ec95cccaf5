package dev.corelocal.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.corelocal.engine.internal.ClockScale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's model checker runs two threads through the engine's lock-free parts, and switches
 * between them at every access to shared memory. Each thread is a worker with a lane of one core.
 * The assertions are JUnit's, since Lincheck calls equals on Truth's subjects, which refuse it.
 */
class InterleavingIT {
  private static final int INTERLEAVINGS = 200;
  private static final long ROUND_END = 100;

  @Test
  void gateAdmitsCoresInStampOrder() {
    explore(
        () -> {
          long[][] times = {{1, 3}, {1, 2}};
          long[] entries = new long[1];
          List<Lane> lanes = lanes(List.of(), (beacon, id) -> new ImmediateExchange(null));
          inTwoThreads(
              id -> {
                Lane lane = lanes.get(id);
                for (long time : times[id]) {
                  awaitHorizon(lane, Stamp.of(time, id));
                  entries[0] = entries[0] * 100 + time * 10 + id;
                }
                lane.publish(Stamp.NEVER);
              });
          assertEquals(10_11_21_30, entries[0]);
        });
  }

  @Test
  void whoeverSeesAClockSeesTheRequestsBeforeIt() {
    explore(
        () -> {
          Beacon beacon = new Beacon();
          RequestQueue heard = new RequestQueue();
          long[] clock = new long[1];
          inTwoThreads(
              id -> {
                if (id == 0) {
                  beacon.log(3, 0, 0);
                  beacon.publish(5);
                } else {
                  clock[0] = beacon.clock();
                  beacon.copyLog(0, heard);
                }
              });
          assertTrue(clock[0] < 5 || heard.firstStamp() == 3);
        });
  }

  @Test
  void wireShowsNoMessageBeforeItIsWhole() {
    explore(
        () -> {
          Wire<String> wire = new Wire<>(1);
          String[] early = new String[1];
          inTwoThreads(
              id -> {
                if (id == 0) {
                  wire.add(0, "whole");
                } else {
                  early[0] = wire.poll(1);
                }
              });
          assertEquals("whole", early[0] != null ? early[0] : wire.poll(1));
        });
  }

  @Test
  void replicasOfAResponderAgree() {
    explore(
        () ->
            exchangeRequests(
                (beacon, id) -> new ReplicatedExchange(newServer(), beacon), /* common= */ null));
  }

  @Test
  void lockedResponderServesInStampOrder() {
    explore(
        () -> {
          Server server = newServer();
          Exchange exchange = new LockedExchange(server);
          exchangeRequests((beacon, id) -> exchange, server);
        });
  }

  @Test
  void wireThatGrowsDeliversAllThatWasPromised() {
    explore(
        () -> {
          Wire<Integer> wire = new Wire<>(1);
          int[] received = new int[10];
          inTwoThreads(
              id -> {
                for (int time = 0; time < received.length; time++) {
                  if (id == 0) {
                    wire.add(time, time);
                    wire.promise(time + 1);
                  } else {
                    while (wire.completeBefore() <= time + 1) {
                      Thread.onSpinWait();
                    }
                    Integer message = wire.poll(time + 1);
                    received[time] = message == null ? -1 : message;
                  }
                }
              });
          assertArrayEquals(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, received);
        });
  }

  @Test
  void slotsAcrossPagesAreNeitherBookedTwiceNorLeaked() {
    explore(
        () -> {
          SlotScheduler slots = new SlotScheduler(1000);
          long[] starts = new long[4];
          inTwoThreads(
              id -> {
                starts[2 * id] = slots.book(30 + 2 * id, 4);
                starts[2 * id + 1] = slots.book(28, 4);
              });
          for (long slot = 28; slot < 64; slot++) {
            int owners = 0;
            for (long start : starts) {
              owners += start <= slot && slot < start + 4 ? 1 : 0;
            }
            assertTrue(owners == 1 || (owners == 0 && slots.book(slot, 1) == slot));
          }
        });
  }

  /** Each answer spells the requests so far, so it shows the order in which they were served. */
  private static Server newServer() {
    long[] seen = new long[1];
    LongResponder spell = (core, time, request) -> seen[0] = seen[0] * 10 + request;
    return new Server(new LongResponder[] {spell}, 2);
  }

  private static void exchangeRequests(
      BiFunction<Beacon, Integer, Exchange> exchanges, Server common) {
    List<Lane> lanes = lanes(List.of(new Service(5, Service.Sharing.REPLICATED, null)), exchanges);
    if (common != null) {
      common.setClients(List.of(lanes.get(0).cores.get(0), lanes.get(1).cores.get(0)));
    }
    long[] answers = new long[4];
    inTwoThreads(
        id -> {
          Lane lane = lanes.get(id);
          Mailbox mailbox = lane.cores.get(0).mailboxes.at(0);
          lane.exchange.send(mailbox, Stamp.of(1, id), 1 + id, true);
          lane.publish(Stamp.of(2, id));
          lane.exchange.send(mailbox, Stamp.of(3 - id, id), 4 - id, true);
          awaitHorizon(lane, Stamp.of(8, id));
          answers[2 * id] = mailbox.hasAnswer() ? mailbox.collect() : -1;
          answers[2 * id + 1] = mailbox.hasAnswer() ? mailbox.collect() : -1;
          lane.publish(Stamp.NEVER);
        });
    assertArrayEquals(new long[] {1, 1234, 12, 123}, answers);
  }

  private static List<Lane> lanes(
      List<Service> ports, BiFunction<Beacon, Integer, Exchange> exchanges) {
    Beacon[] beacons = {new Beacon(), new Beacon()};
    List<Lane> lanes = new ArrayList<>();
    for (int id = 0; id < beacons.length; id++) {
      Lane lane = new InOrderLane(beacons[id], exchanges.apply(beacons[id], id));
      lane.cores.add(
          new RunningCore(id, 2, Core.stepping(() -> false), new ClockScale(1000), ports, null));
      lane.beginRound(ROUND_END, beacons);
      lanes.add(lane);
    }
    return lanes;
  }

  private static void awaitHorizon(Lane lane, long stamp) {
    lane.publish(stamp);
    while (lane.horizon < stamp) {
      lane.pollPeers();
      lane.advanceHorizon(stamp);
    }
  }

  private static void explore(Runnable scenario) {
    Lincheck.runConcurrentTest(INTERLEAVINGS, scenario);
  }

  private static void inTwoThreads(IntConsumer work) {
    Thread first = new Thread(() -> work.accept(0));
    Thread second = new Thread(() -> work.accept(1));
    first.start();
    second.start();
    try {
      first.join();
      second.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
