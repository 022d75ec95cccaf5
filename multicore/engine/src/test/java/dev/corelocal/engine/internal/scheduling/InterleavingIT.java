package dev.corelocal.engine.internal.scheduling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.corelocal.engine.SlotScheduler;
import dev.corelocal.engine.internal.messages.CoreLinks;
import dev.corelocal.engine.internal.messages.ExchangeFactory;
import dev.corelocal.engine.internal.messages.LinkBuffer;
import dev.corelocal.engine.internal.messages.Mailbox;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.messages.RequestHandler;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.PeerClocks;
import dev.corelocal.engine.internal.ordering.PublishedClock;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.engine.internal.program.CoreProgram;
import dev.corelocal.testing.Campaign;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's model checker runs two threads through the engine's lock-free parts, and switches
 * between them at every access to shared memory. Each thread is a worker with a lane of one core.
 * The assertions are JUnit's, since Lincheck calls equals on Truth's subjects, which refuse it.
 */
@Campaign
class InterleavingIT {
  private static final int INTERLEAVINGS = 200;
  private static final long ROUND_END = 100;

  @Test
  void gateAdmitsCoresInStampOrder() {
    explore(
        () -> {
          long[][] times = {{1, 3}, {1, 2}};
          long[] entries = new long[1];
          List<Lane> lanes = lanes(List.of(), /* replicates= */ false);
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
          PublishedClock publishedClock = new PublishedClock();
          long[] copiedStamp = new long[1];
          long[] clock = new long[1];
          inTwoThreads(
              id -> {
                if (id == 0) {
                  publishedClock.log(3, 0, 0);
                  publishedClock.publish(5);
                } else {
                  clock[0] = publishedClock.clock();
                  publishedClock.copyLog(0, (stamp, route, request) -> copiedStamp[0] = stamp);
                }
              });
          assertTrue(clock[0] < 5 || copiedStamp[0] == 3);
        });
  }

  @Test
  void linkBufferShowsNoMessageBeforeItIsWhole() {
    explore(
        () -> {
          LinkBuffer<String> buffer = new LinkBuffer<>(1);
          String[] early = new String[1];
          inTwoThreads(
              id -> {
                if (id == 0) {
                  buffer.add(0, "whole");
                } else {
                  early[0] = buffer.poll(1);
                }
              });
          assertEquals("whole", early[0] != null ? early[0] : buffer.poll(1));
        });
  }

  @Test
  void replicasOfAResponderAgree() {
    explore(() -> exchangeRequests(/* replicates= */ true));
  }

  @Test
  void lockedResponderServesInStampOrder() {
    explore(() -> exchangeRequests(/* replicates= */ false));
  }

  @Test
  void linkBufferThatGrowsDeliversAllThatWasPromised() {
    explore(
        () -> {
          LinkBuffer<Integer> buffer = new LinkBuffer<>(1);
          CoreLinks sender = new CoreLinks(List.of(), List.of(buffer));
          CoreLinks receiver = new CoreLinks(List.of(buffer), List.of());
          int[] received = new int[10];
          inTwoThreads(
              id -> {
                for (int time = 0; time < received.length; time++) {
                  if (id == 0) {
                    buffer.add(time, time);
                    sender.promise(time + 1);
                  } else {
                    while (receiver.completeBefore() <= time + 1) {
                      Thread.onSpinWait();
                    }
                    Integer message = buffer.poll(time + 1);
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
  private static RequestHandler newResponder() {
    long[] seen = new long[1];
    return (core, time, request) -> seen[0] = seen[0] * 10 + request;
  }

  private static void exchangeRequests(boolean replicates) {
    PortDefinition port =
        new PortDefinition(5, PortDefinition.Sharing.REPLICATED, payloads -> newResponder());
    List<Lane> lanes = lanes(List.of(port), replicates);
    long[] answers = new long[4];
    inTwoThreads(
        id -> {
          Lane lane = lanes.get(id);
          Mailbox mailbox = lane.cores.get(0).mailboxes().of(port);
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

  private static List<Lane> lanes(List<PortDefinition> ports, boolean replicates) {
    List<RunningCore> cores = List.of(newCore(0, ports), newCore(1, ports));
    List<Mailboxes> mailboxes = List.of(cores.get(0).mailboxes(), cores.get(1).mailboxes());
    ExchangeFactory exchanges =
        new ExchangeFactory(
            ports, mailboxes, /* ordered= */ true, /* lanes= */ 2, replicates, null, null);
    PublishedClock[] clocks = {new PublishedClock(), new PublishedClock()};
    List<Lane> lanes = new ArrayList<>();
    for (int id = 0; id < clocks.length; id++) {
      Lane lane =
          new EarliestFirstLane(
              clocks[id], exchanges.forLane(clocks[id]), cores.toArray(ScheduledCore[]::new));
      lane.cores.add(cores.get(id));
      lane.beginRound(ROUND_END, PeerClocks.among(clocks)[id]);
      lanes.add(lane);
    }
    return lanes;
  }

  private static RunningCore newCore(int id, List<PortDefinition> ports) {
    return new RunningCore(
        id,
        2,
        CoreProgram.of(CoreProgram.Kind.STEPPER, null),
        /* suspends= */ false,
        new ClockScale(1000),
        ports,
        new ChipObjects(),
        null);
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
