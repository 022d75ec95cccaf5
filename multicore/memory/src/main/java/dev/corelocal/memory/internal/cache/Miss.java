package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.DirectoryAnswer;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.policy.Access;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An MSHR: a cache's read of the level below, and the reads that wait for its line. */
final class Miss extends Read implements EventQueue.Event {
  private static final long UNKNOWN = -1;

  private final Cache cache;

  /** Whether the cache's own prefetcher has asked for it. */
  final boolean isOwnPrefetch;

  private final List<Read> waiters = new ArrayList<>(1);

  /** The reads that need more than it will bring, and start again once it has ended. */
  final List<Read> retries = new ArrayList<>(0);

  /** What its line will have of {@link LineState}, but for the permission. */
  long state;

  boolean isSent;

  /** The most that the answer may still grant, after the invalidations that overtook it. */
  private Permission remaining = Permission.WRITE;

  private long arrivalCycle = UNKNOWN;

  Miss(
      Cache cache,
      Read cause,
      long address,
      @Nullable CoherenceRequest coherence,
      boolean isOwnPrefetch) {
    super(
        isOwnPrefetch ? Access.Kind.PREFETCH : cause.kind,
        cause.core,
        address,
        cause.pc,
        coherence);
    this.cache = cache;
    this.isOwnPrefetch = isOwnPrefetch;
    thread = cause.thread;
    state = isOwnPrefetch ? LineState.PREFETCHED : 0;
  }

  /** It is an event twice: when its bank has looked it up, and when its line arrives. */
  @Override
  public void fire(long now) {
    if (isSent) {
      cache.fill(this, now);
    } else {
      cache.misses.send(this, now);
    }
  }

  /** Has a read wait for the line, or for the end of a miss that will not serve it. */
  void add(Read read) {
    read.awaited = this;
    if (!serves(read)) {
      retries.add(read);
      return;
    }
    if (LineState.has(state, LineState.PREFETCHED)) {
      read.usedPrefetch = true;
      read.prefetchWasLate = true;
    }
    state = (state & ~LineState.PREFETCHED) | LineState.heldBy(read.core);
    waiters.add(read);
    if (arrivalCycle != UNKNOWN) {
      pass(read);
    }
  }

  private boolean serves(Read read) {
    return read.coherence == null
        || (remaining == Permission.WRITE && needs().allows(read.needs()));
  }

  @Override
  public void answer(long belowCycle) {
    arrivalCycle = cache.scheduleFill(this, belowCycle);
    state |= isDirty ? LineState.DIRTY : 0;
    for (Read waiter : waiters) {
      pass(waiter);
    }
  }

  /** What the miss has caused is counted once, for the read that began it. */
  private void pass(Read waiter) {
    waiter.note = waiter.missed ? note : DirectoryAnswer.noteOf(DirectoryAnswer.granted(note));
    waiter.row = waiter.missed ? row : null;
    waiter.answer(Math.max(arrivalCycle, waiter.lookedUpCycle));
  }

  /** The directory knows only of a miss that has been sent. */
  void restrict(Permission limit) {
    if (isSent) {
      remaining = remaining.atMost(limit);
    }
  }

  /** Returns the permission with which its line arrives. */
  Permission permission() {
    return coherence == null ? Permission.NONE : DirectoryAnswer.granted(note).atMost(remaining);
  }

  /** Whether an invalidation has overtaken it. */
  boolean isInvalidated() {
    return coherence != null && remaining == Permission.NONE;
  }

  boolean hasWaiters() {
    return !waiters.isEmpty();
  }
}
