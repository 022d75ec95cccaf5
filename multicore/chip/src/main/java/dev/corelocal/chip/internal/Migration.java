package dev.corelocal.chip.internal;

/**
 * Two slots on their way to each other's hardware threads. Both stop fetching, drain and leave
 * their caches, and are exchanged at the first barrier after that.
 */
record Migration(HardwareThreadSlot first, HardwareThreadSlot second) {
  /** Whether neither has ended, and the masks of both allow the exchange. */
  boolean isPossible() {
    return !first.hasEnded()
        && !second.hasEnded()
        && isAllowed(first, second)
        && isAllowed(second, first);
  }

  /** Whether the affinity masks of a slot's program let it go where another is. */
  private static boolean isAllowed(HardwareThreadSlot slot, HardwareThreadSlot other) {
    return slot.workload().map(it -> it.allowsMove(slot.context(), other.context())).orElse(true);
  }

  /** Takes it as far as it can go at a barrier, and returns whether it is over. */
  boolean advance() {
    if (!isPossible()) {
      first.cancelDeparture();
      second.cancelDeparture();
      return true;
    }
    first.beginDeparture();
    second.beginDeparture();
    if (!first.isReadyToLeave() || !second.isReadyToLeave()) {
      return false;
    }
    HardwareContext from = first.context();
    HardwareContext to = second.context();
    from.core.release(first);
    to.core.release(second);
    to.core.admit(first, to.thread);
    from.core.admit(second, from.thread);
    first.workload().ifPresent(it -> it.noteMove(first));
    second.workload().ifPresent(it -> it.noteMove(second));
    return true;
  }
}
