package dev.corelocal.studies.network;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One stop on a two-way slotted ring, with its core. Each way carries one packet a cycle. Packets
 * go the shorter way round and are never held up, so a new one waits for an empty slot.
 *
 * <p>Each cycle, call {@link #arrive} for both ways, then {@link #stepCore}, then {@link #depart}.
 */
public final class RingSlice {
  private final int id;
  private final int slices;
  private final SimpleCore core;
  private final Queue<Access> waitingUp = new ArrayDeque<>(4);
  private final Queue<Access> waitingDown = new ArrayDeque<>(4);
  private int waiting;

  /** Creates an empty stop on a ring of {@code slices}. */
  public RingSlice(int id, int slices, SimpleCore core) {
    this.id = id;
    this.slices = slices;
    this.core = core;
  }

  /** Takes what a slot brings, and returns what stays in it. */
  public @Nullable Access arrive(@Nullable Access packet, long now) {
    if (packet == null || packet.destination != id) {
      return packet;
    }
    if (packet.isReply) {
      core.complete(packet, now);
    } else {
      packet.isReply = true;
      packet.destination = packet.origin;
      enqueue(packet);
    }
    return null;
  }

  /** Simulates a cycle of the core. */
  public void stepCore(long now) {
    Access miss = core.step(now);
    if (miss != null) {
      enqueue(miss);
    }
  }

  /** Returns what leaves in a slot that holds {@code passing}, up towards higher ids or down. */
  public @Nullable Access depart(@Nullable Access passing, boolean up) {
    if (passing != null || waiting == 0) {
      return passing;
    }
    Access packet = (up ? waitingUp : waitingDown).poll();
    waiting -= packet == null ? 0 : 1;
    return packet;
  }

  private void enqueue(Access packet) {
    int hopsUp = Math.floorMod(packet.destination - id, slices);
    (2 * hopsUp <= slices ? waitingUp : waitingDown).add(packet);
    waiting++;
  }
}
