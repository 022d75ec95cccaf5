package dev.corelocal.processor.internal.check;

import com.google.common.collect.ImmutableSet;
import dev.corelocal.processor.spi.report.Conflict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the check knows of a static, or of an object that other cores can reach: the way to it, its
 * owner and its history. Thread-safe.
 */
final class ShadowState {
  /** The owner of what has always been the chip's, and is judged by an {@link UnorderedHistory}. */
  static final int CHIP = -2;

  /** The owner of what a resource has built and may hand out. It has a {@link TimedHistory}. */
  static final int RESOURCE = -1;

  private static final int MOST_OTHER_SUBJECTS = 4;

  private final int parts;
  private final boolean isArray;
  private final boolean isSynchronizer;
  private volatile Root root;

  /** One of the constants, or the core that has handed the object over or written it since. */
  private volatile int owner;

  /** Has a bit, modulo 64, for each core that has used it outside resources as the chip's. */
  private volatile long outsideUsers;

  private volatile boolean isAdopted;
  private volatile ImmutableSet<Subject> subjects = ImmutableSet.of();
  private volatile @Nullable UnorderedHistory unordered;
  private volatile @Nullable TimedHistory timed;
  private volatile @Nullable Conflict unorderedConflict;
  private volatile @Nullable Conflict timedConflict;

  /** Creates the state for something with this many fields or elements. */
  ShadowState(Root root, int owner, int parts, boolean isArray, boolean isSynchronizer) {
    this.root = root;
    this.owner = owner;
    this.parts = parts;
    this.isArray = isArray;
    this.isSynchronizer = isSynchronizer;
  }

  static ShadowState ofStatic(Subject field) {
    return new ShadowState(new Root(field, 0), CHIP, 0, false, false);
  }

  Root root() {
    return root;
  }

  int owner() {
    return owner;
  }

  /**
   * Whether a resource built it, and it has an owner only because that core has used it outside.
   * That is reason enough to word a conflict, but not to find fault with a call.
   */
  boolean isAdopted() {
    return isAdopted;
  }

  boolean isSynchronizer() {
    return isSynchronizer;
  }

  /** Returns some of the subjects that lead to the object, if there are several. */
  ImmutableSet<Subject> subjects() {
    return subjects;
  }

  /** Takes another root if it is preferred, and returns whether it is. */
  boolean offer(Root other) {
    boolean isNews =
        owner == CHIP
            && subjects.size() <= MOST_OTHER_SUBJECTS
            && other.subject().compareNames(root.subject()) != 0
            && !subjects.contains(other.subject());
    return (isNews || other.isBetterThan(root)) && adopt(other, isNews);
  }

  private synchronized boolean adopt(Root other, boolean isNews) {
    if (isNews) {
      subjects =
          ImmutableSet.<Subject>builder()
              .addAll(subjects)
              .add(root.subject(), other.subject())
              .build();
    }
    boolean isBetter = other.isBetterThan(root);
    root = isBetter ? other : root;
    return isBetter;
  }

  boolean isUsedOutsideBy(int core) {
    return (outsideUsers & 1L << core) != 0;
  }

  /** Has time decide from now on, for an object that turns out to go back and forth. */
  void handOut() {
    owner = RESOURCE;
  }

  Optional<Conflict> conflict() {
    return Optional.ofNullable(owner == CHIP ? unorderedConflict : timedConflict);
  }

  boolean hasConflict() {
    return conflict().isPresent();
  }

  /** Records an access to a field or an element, unless it is out of bounds. */
  void recordPart(int part, ProbeSite site) {
    if (part >= 0 && part < parts) {
      record(part, site);
    }
  }

  /** Records an access to a static, or the JDK's access to an object. */
  void recordWhole(ProbeSite site) {
    record(Cells.NO_PART, site);
  }

  private void record(int part, ProbeSite site) {
    ProbedThread thread = ProbedThread.current();
    int core = thread.checkedCore();
    if (core < 0) {
      return;
    }
    int ownerNow = owner;
    if (ownerNow == CHIP) {
      recordUnordered(part, core, thread, site);
      return;
    }
    if (ownerNow == RESOURCE && !thread.isInResource()) {
      isAdopted = true;
      owner = core;
    } else if (ownerNow != core && ownerNow != RESOURCE && site.writes) {
      if (!thread.isInResource()) {
        owner = core;
      } else if (thread.foreignCall == null) {
        thread.notePrepared(this, site.method);
      }
    }
    TimedHistory history = timed;
    (history == null ? createTimed(core) : history).record(part, thread, site);
    thread.acquitResource();
  }

  private void recordUnordered(int part, int core, ProbedThread thread, ProbeSite site) {
    UnorderedHistory known = unordered;
    UnorderedHistory history = known == null ? createUnordered() : known;
    history.record(part, core, thread.isInResource(), site);
    if (!thread.isInResource() && !isUsedOutsideBy(core)) {
      addOutsideUser(core);
    }
    if (thread.trial != null
        && (history.isWritten(part) || root.subject().kind().isSharedOnPurpose())) {
      thread.acquitResource();
    }
  }

  private synchronized void addOutsideUser(int core) {
    outsideUsers |= 1L << core;
  }

  private synchronized UnorderedHistory createUnordered() {
    if (unordered == null) {
      unordered = new UnorderedHistory(this, parts, isArray);
    }
    return unordered;
  }

  private synchronized TimedHistory createTimed(int firstCore) {
    if (timed == null) {
      timed = new TimedHistory(this, parts, isArray, firstCore);
    }
    return timed;
  }

  synchronized void report(Conflict found, boolean isTimed) {
    if (isTimed) {
      timedConflict = timedConflict == null ? found : Conflict.least(timedConflict, found);
    } else {
      unorderedConflict =
          unorderedConflict == null ? found : Conflict.least(unorderedConflict, found);
    }
    root.subject().findings().add(this);
  }
}
