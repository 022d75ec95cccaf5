package dev.corelocal.studies.network;

import dev.corelocal.engine.LongPort;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A core that asks a port when each reply will come. */
final class PortNode extends Node {
  private final SimpleCore core;
  private final LongPort port;
  private final Queue<Access> unanswered = new ArrayDeque<>(8);
  private final Queue<Access> answered =
      new PriorityQueue<>(8, Comparator.comparingLong(access -> access.replyCycle));

  PortNode(SimpleCore core, LongPort port, long cycles) {
    super(cycles);
    this.core = core;
    this.port = port;
  }

  @Override
  void simulate(long now) {
    Access asked = unanswered.peek();
    if (asked != null && asked.issueCycle + port.latency() <= now) {
      asked.replyCycle = port.receive();
      answered.add(unanswered.remove());
    }
    while (hasCome(answered.peek(), now)) {
      core.complete(answered.remove(), now);
    }
    Access miss = core.step(now);
    if (miss != null) {
      port.send(miss.home);
      unanswered.add(miss);
    }
  }

  private static boolean hasCome(@Nullable Access access, long now) {
    return access != null && access.replyCycle <= now;
  }
}
