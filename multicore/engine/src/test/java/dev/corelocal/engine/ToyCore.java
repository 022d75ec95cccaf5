package dev.corelocal.engine;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;

/**
 * A seeded core whose every move depends on all the answers that it has had, so that one access out
 * of order changes its digest.
 */
final class ToyCore {
  /** What the core is attached to: the engine, or the plain loop. */
  interface Outside {
    void clockWritten(long time);

    long enter(int core, long time, long request);

    void send(int core, long time, long request, boolean wantsAnswer);

    long receive(int core);

    /** Sends on the link that leaves this core. */
    void tell(int core, long time, long message);

    /** Polls the link that ends at this core. */
    Long listen(int core, long time);
  }

  /** Shared state whose answers depend on everything that came before. */
  static final class Hash implements LongResponder {
    long state;

    @Override
    public long respond(int core, long time, long request) {
      state = new SplittableRandom(state * 31 + core + (time << 16) + request).nextLong();
      return state;
    }
  }

  private final int id;
  private final SplittableRandom random;
  private final boolean usesGate;
  private final boolean linked;
  private final long portLatency;
  private final int accessOneIn;
  private final Queue<Long> dueTimes = new ArrayDeque<>();
  private int movesLeft;
  long clock;
  long digest;

  /** A negative {@code portLatency} means no port. */
  ToyCore(int id, long seed, int mostMoves, boolean usesGate, long portLatency, boolean linked) {
    this.id = id;
    this.random = new SplittableRandom(seed + id);
    this.linked = linked;
    this.usesGate = usesGate;
    this.portLatency = portLatency;
    this.accessOneIn = 4 << random.nextInt(6);
    this.movesLeft = 1 + random.nextInt(mostMoves);
  }

  boolean hasEnded() {
    return movesLeft == 0;
  }

  /** Makes one access, or writes the clock once. */
  void move(Outside outside) {
    movesLeft--;
    int choice = random.nextInt(accessOneIn);
    if (!dueTimes.isEmpty() && dueTimes.peek() <= clock) {
      dueTimes.remove();
      digest = digest * 31 + outside.receive(id);
    } else if (choice == 0 && usesGate) {
      digest = digest * 31 + outside.enter(id, clock, digest);
    } else if (choice == 1 && portLatency >= 0) {
      boolean wantsAnswer = random.nextInt(4) > 0;
      outside.send(id, clock, digest, wantsAnswer);
      if (wantsAnswer) {
        dueTimes.add(clock + portLatency);
      }
    } else if (linked && random.nextInt(8) == 0) {
      outside.tell(id, clock, digest + id);
    } else if (linked && random.nextInt(3) == 0) {
      digest = digest * 31 + Objects.hashCode(outside.listen(id, clock));
    } else {
      clock += choice == 2 ? digest & 15 : 1;
      outside.clockWritten(clock);
    }
  }
}
