package dev.corelocal.studies.network;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Executes one random instruction a cycle. A read that misses stalls it until the reply comes. A
 * write that misses waits in a buffer, which stalls it only when full.
 */
public final class SimpleCore {
  static final double READ_SHARE = 0.2;
  static final double WRITE_SHARE = 0.1;
  static final int WRITE_BUFFER_ENTRIES = 4;

  private final int id;
  private final Traffic traffic;
  private final SplittableRandom random;
  private final Access read;
  private final Queue<Access> freeWrites = new ArrayDeque<>(WRITE_BUFFER_ENTRIES);
  private boolean reading;
  private boolean stalled;

  private long instructions;
  private long reads;
  private long writes;
  private long replies;
  private long latencyCycles;

  /** Creates a core that has executed nothing. */
  public SimpleCore(int id, Traffic traffic) {
    this.id = id;
    this.traffic = traffic;
    this.random = new SplittableRandom(new SplittableRandom(traffic.seed()).nextLong() + id);
    this.read = new Access(id, true);
    while (freeWrites.size() < WRITE_BUFFER_ENTRIES) {
      freeWrites.add(new Access(id, false));
    }
  }

  /** Simulates a cycle, and returns the access that leaves the core in it, if any. */
  @Nullable Access step(long now) {
    if (stalled) {
      return null;
    }
    instructions++;
    double choice = random.nextDouble();
    if (choice < READ_SHARE) {
      reads++;
      return choice < READ_SHARE * traffic.missRate() ? issue(read, now) : null;
    }
    if (choice < READ_SHARE + WRITE_SHARE) {
      writes++;
      boolean misses = choice < READ_SHARE + WRITE_SHARE * traffic.missRate();
      return misses ? issue(freeWrites.remove(), now) : null;
    }
    return null;
  }

  /** Sends an access to any other core's slice with equal chance, or to its own if it is alone. */
  private Access issue(Access access, long now) {
    int distance = 1 + (int) (random.nextDouble() * (traffic.cores() - 1));
    access.home = (id + distance) % traffic.cores();
    access.destination = access.home;
    access.isReply = false;
    access.issueCycle = now;
    reading = access.isRead;
    stalled = reading || freeWrites.isEmpty();
    return access;
  }

  /** Takes the reply to one of the core's accesses. */
  void complete(Access access, long now) {
    replies++;
    latencyCycles += now - access.issueCycle;
    if (access.isRead) {
      reading = false;
    } else {
      freeWrites.add(access);
    }
    stalled = reading || freeWrites.isEmpty();
  }

  /** Returns what the core has done so far. */
  public CoreCounts counts() {
    return new CoreCounts(instructions, reads, writes, replies, latencyCycles);
  }
}
