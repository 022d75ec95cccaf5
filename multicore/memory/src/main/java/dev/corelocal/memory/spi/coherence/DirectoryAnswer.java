package dev.corelocal.memory.spi.coherence;

import dev.corelocal.uniproc.spi.cache.L2Answer;

/** An {@link L2Answer} whose note says what the directory granted, and what that took. */
public final class DirectoryAnswer {
  private static final int SHARED = 1;
  private static final int TRANSFER = 2;
  private static final int INVALIDATIONS_SHIFT = 2;

  private DirectoryAnswer() {}

  /** Grants write permission, which invalidated the copies of fewer than 4,096 other cores. */
  static long exclusive(long arrivalCycle, boolean isTransfer, int invalidations) {
    int note = invalidations << INVALIDATIONS_SHIFT | (isTransfer ? TRANSFER : 0);
    return L2Answer.withNote(L2Answer.of(arrivalCycle, /* missed= */ false), note);
  }

  /** Grants read permission for a line that comes from its owner, which keeps a copy. */
  static long sharedByOwner(long arrivalCycle) {
    return L2Answer.withNote(L2Answer.of(arrivalCycle, /* missed= */ false), SHARED | TRANSFER);
  }

  /** Grants read permission for a line that the L2 has read, to arrive no sooner than a cycle. */
  static long sharedByL2(long l2Answer, long earliestCycle) {
    long arrivalCycle = Math.max(L2Answer.arrivalCycle(l2Answer), earliestCycle);
    return L2Answer.withNote(L2Answer.arrivingAt(l2Answer, arrivalCycle), SHARED);
  }

  /** Returns what was granted. An answer with no note grants write permission. */
  static Permission permission(long answer) {
    return granted(L2Answer.note(answer));
  }

  /** Returns what a note grants. */
  public static Permission granted(int note) {
    return (note & SHARED) != 0 ? Permission.READ : Permission.WRITE;
  }

  /** Returns a note that passes a permission on, and tells of nothing else. */
  public static int noteOf(Permission held) {
    return held == Permission.READ ? SHARED : 0;
  }

  /** Whether the line came from another core's cache. */
  static boolean wasTransfer(long answer) {
    return (L2Answer.note(answer) & TRANSFER) != 0;
  }

  static int invalidations(long answer) {
    return L2Answer.note(answer) >>> INVALIDATIONS_SHIFT;
  }
}
