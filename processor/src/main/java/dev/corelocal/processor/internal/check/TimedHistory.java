package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.spi.report.Access;
import dev.corelocal.processor.spi.report.Conflict;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The accesses to an object that cores hand to each other. Two are ordered if one's stamp is before
 * the other's horizon, up to which its core has waited for all others. Thread-safe.
 *
 * <p>An access that is recorded already cannot have waited for one that comes now. So the two
 * conflict just if the recorded stamp is not before the new horizon, in whichever order the host
 * runs them. It is therefore enough to keep the latest read and the latest write, and behind each
 * the latest of another core.
 */
final class TimedHistory {
  /** In a longer array, neighbouring elements share a history. */
  private static final int MOST_PARTS = 1 << 10;

  // A cell has a read and then a write. Each is a stamp, and then the numbers of two sites.
  private static final int WRITE = 2;
  private static final int CELL_LENGTH = 4;
  private static final int NO_FOREIGN_CALL = -1;

  /** An access, with the start of the foreign call that made it. */
  private record Entry(long stamp, ProbeSite site, @Nullable ProbeSite foreignCall) {
    static Entry of(long stamp, long sites) {
      int call = (int) (sites >> Integer.SIZE);
      return new Entry(
          stamp,
          ProbeSite.numbered((int) sites),
          call == NO_FOREIGN_CALL ? null : ProbeSite.numbered(call));
    }

    Access access() {
      return new Access(Stamps.core(stamp), site.writes, Stamps.isInResource(stamp), site.place);
    }
  }

  private final ShadowState shadow;
  private final Cells cells;

  /** Most objects are only ever used by one core, which therefore records without the lock. */
  private final int firstCore;

  private final long[] ofFirstCore;

  // The other cores' accesses, which the lock guards.
  private volatile long @Nullable [] latest;
  private long @Nullable [] runnersUp;

  TimedHistory(ShadowState shadow, int parts, boolean isArray, int firstCore) {
    this.shadow = shadow;
    this.firstCore = firstCore;
    cells = new Cells(parts, isArray, MOST_PARTS);
    ofFirstCore = new long[CELL_LENGTH * cells.count()];
  }

  /** Records an access to a part, or to the {@linkplain Cells#NO_PART whole}. */
  void record(int part, ProbedThread thread, ProbeSite site) {
    int cell = cells.of(part);
    long stamp = thread.stamp();
    ForeignCall call = thread.foreignCall;
    long callSite = call == null ? NO_FOREIGN_CALL : call.entry().number;
    long sites = callSite << Integer.SIZE | site.number;
    if (Stamps.core(stamp) != firstCore) {
      recordOther(cell, stamp, sites, site.writes, thread);
    } else if (ofFirstCore[indexOf(cell, site.writes)] != stamp) {
      // The same access in the same cycle could conflict with nothing new.
      put(ofFirstCore, indexOf(cell, site.writes), stamp, sites);
      if (isElement(cell)) {
        put(ofFirstCore, indexOf(Cells.ANY_PART, site.writes), stamp, sites);
      }
      // Either this core now sees another's access, or that core sees this one.
      VarHandle.fullFence();
      if (latest != null) {
        compare(cell, stamp, sites, site.writes, thread);
      }
    }
  }

  private static int indexOf(int cell, boolean writes) {
    return CELL_LENGTH * cell + (writes ? WRITE : 0);
  }

  private boolean isElement(int cell) {
    return cells.isArray() && cell != Cells.WHOLE;
  }

  private static void put(long[] entries, int index, long stamp, long sites) {
    entries[index + 1] = sites;
    VarHandle.storeStoreFence();
    entries[index] = stamp;
  }

  private synchronized void recordOther(
      int cell, long stamp, long sites, boolean writes, ProbedThread thread) {
    store(indexOf(cell, writes), stamp, sites);
    if (isElement(cell)) {
      store(indexOf(Cells.ANY_PART, writes), stamp, sites);
    }
    VarHandle.fullFence();
    compare(cell, stamp, sites, writes, thread);
  }

  private void store(int index, long stamp, long sites) {
    long[] first = latest;
    if (first == null) {
      first = new long[ofFirstCore.length];
      latest = first;
    }
    if (first[index] == Stamps.NONE || Stamps.core(first[index]) == Stamps.core(stamp)) {
      put(first, index, stamp, sites);
      return;
    }
    if (runnersUp == null) {
      runnersUp = new long[first.length];
    }
    if (stamp > first[index]) {
      put(runnersUp, index, first[index], first[index + 1]);
      put(first, index, stamp, sites);
    } else if (stamp > runnersUp[index]) {
      put(runnersUp, index, stamp, sites);
    }
  }

  private synchronized void compare(
      int cell, long stamp, long sites, boolean writes, ProbedThread thread) {
    compareCell(cell, stamp, sites, writes, thread);
    if (cells.isArray()) {
      compareCell(isElement(cell) ? Cells.WHOLE : Cells.ANY_PART, stamp, sites, writes, thread);
    }
  }

  private void compareCell(int cell, long stamp, long sites, boolean writes, ProbedThread thread) {
    for (int index = indexOf(cell, !writes); index <= indexOf(cell, true); index += WRITE) {
      compareEntry(ofFirstCore, index, stamp, sites, thread);
      compareEntry(latest, index, stamp, sites, thread);
      compareEntry(runnersUp, index, stamp, sites, thread);
    }
  }

  private void compareEntry(
      long @Nullable [] entries, int index, long stamp, long sites, ProbedThread thread) {
    long other = entries == null ? Stamps.NONE : entries[index];
    if (entries != null
        && other != Stamps.NONE
        && Stamps.core(other) != Stamps.core(stamp)
        && !(Stamps.isInResource(stamp) && Stamps.isInResource(other))
        && other >= thread.horizon()) {
      VarHandle.loadLoadFence();
      report(Entry.of(stamp, sites), Entry.of(other, entries[index + 1]));
    }
  }

  private void report(Entry one, Entry other) {
    Entry inside = Stamps.isInResource(one.stamp()) ? one : other;
    Entry outside = Stamps.isInResource(one.stamp()) ? other : one;
    Conflict conflict =
        inside.site().writes
            ? new Conflict(inside.access(), outside.access())
            : new Conflict(outside.access(), inside.access());
    ProbeSite call = inside.foreignCall();
    boolean isOwners = shadow.owner() == Stamps.core(outside.stamp());
    if (call != null || (Stamps.isInResource(inside.stamp()) && isOwners)) {
      ProbedMethod method = call != null ? call.method : inside.site().method;
      Subject subject = shadow.root().subject();
      method.findings().add(new Crossing(method, call != null, inside.site(), subject, conflict));
    } else {
      shadow.report(conflict, /* isTimed= */ true);
    }
  }
}
