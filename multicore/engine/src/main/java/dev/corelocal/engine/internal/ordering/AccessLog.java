package dev.corelocal.engine.internal.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** All that one core did that others could see, for comparing runs. It belongs to that core. */
public final class AccessLog {
  /** An access, or the core's end. */
  public record Event(long time, String action) {}

  private static final int ENTRY_LENGTH = 3;
  private static final long TO_PORT = -1;
  private static final long TO_CORE = -2;
  private static final int DELAY_ONE_IN = 512;
  private static final long LONGEST_DELAY_NANOS = 200_000;

  private final boolean delays;
  private final List<String> resources = new ArrayList<>();
  private final Map<String, Integer> resourceNumbers = new HashMap<>();

  /** For each access: its time, its resource's number or other target, and any request or core. */
  private long[] entries = new long[ENTRY_LENGTH * 64];

  private int length;

  /** Creates a log that, if {@code delays}, holds its core up at random. */
  public AccessLog(boolean delays) {
    this.delays = delays;
  }

  void entered(long time, String resource) {
    if (resourceNumbers.putIfAbsent(resource, resources.size()) == null) {
      resources.add(resource);
    }
    add(time, resourceNumbers.getOrDefault(resource, 0), 0);
  }

  void sent(long time, long request) {
    add(time, TO_PORT, request);
  }

  void sentMessage(long time, int receiver) {
    add(time, TO_CORE, receiver);
  }

  private void add(long time, long target, long request) {
    if (length == entries.length) {
      entries = Arrays.copyOf(entries, 2 * length);
    }
    entries[length++] = time;
    entries[length++] = target;
    entries[length++] = request;
    if (delays && ThreadLocalRandom.current().nextInt(DELAY_ONE_IN) == 0) {
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(LONGEST_DELAY_NANOS));
    }
  }

  public int size() {
    return length / ENTRY_LENGTH;
  }

  /** Returns an access, counted from 0. */
  public Event get(int index) {
    int at = index * ENTRY_LENGTH;
    return new Event(entries[at], describe(entries[at + 1], entries[at + 2]));
  }

  private String describe(long target, long detail) {
    if (target == TO_PORT) {
      return "sends " + detail + " to a port";
    }
    return target == TO_CORE ? "sends to core " + detail : "enters " + resources.get((int) target);
  }
}
