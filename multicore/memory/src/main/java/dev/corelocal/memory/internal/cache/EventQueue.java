package dev.corelocal.memory.internal.cache;

import java.util.PriorityQueue;
import java.util.Queue;

/** Events by their cycle, and within a cycle in the order of scheduling. Not thread-safe. */
public final class EventQueue {
  /** The cycle of the next event, if there is none. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Something that happens at a known cycle. */
  @FunctionalInterface
  public interface Event {
    void fire(long now);
  }

  private record Entry(long cycle, long sequence, Event event) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return cycle == other.cycle
          ? Long.compare(sequence, other.sequence)
          : Long.compare(cycle, other.cycle);
    }
  }

  private final Queue<Entry> entries = new PriorityQueue<>();
  private long scheduled;
  private long nextCycle = NEVER;

  public void schedule(Event event, long cycle) {
    entries.add(new Entry(cycle, scheduled++, event));
    nextCycle = Math.min(nextCycle, cycle);
  }

  public long nextCycle() {
    return nextCycle;
  }

  /** Fires the events up to and including a cycle, and those that they schedule up to it. */
  public void advanceTo(long now) {
    while (nextCycle <= now) {
      Entry first = entries.remove();
      nextCycle = entries.isEmpty() ? NEVER : entries.element().cycle;
      first.event.fire(first.cycle);
    }
  }
}
