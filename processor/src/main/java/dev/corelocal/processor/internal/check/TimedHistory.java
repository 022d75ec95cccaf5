package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.spi.report.Access;
import dev.corelocal.processor.spi.report.Conflict;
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
  private final long[] latest;

  /** Most objects are only ever used by one core. */
  private long @Nullable [] runnersUp;

  TimedHistory(ShadowState shadow, int parts, boolean isArray) {
    this.shadow = shadow;
    cells = new Cells(parts, isArray, MOST_PARTS);
    latest = new long[CELL_LENGTH * cells.count()];
  }

  /** Records an access to a part, or to the {@linkplain Cells#NO_PART whole}. */
  void record(int part, ProbedThread thread, ProbeSite site) {
    int cell = cells.of(part);
    long stamp = thread.stamp();
    // Only this core stores that stamp, and its repeated access can conflict with nothing new.
    if (latest[indexOf(cell, site.writes)] != stamp) {
      ForeignCall call = thread.foreignCall;
      long callSite = call == null ? NO_FOREIGN_CALL : call.entry().number;
      add(cell, stamp, callSite << Integer.SIZE | site.number, site.writes, thread);
    }
  }

  private static int indexOf(int cell, boolean writes) {
    return CELL_LENGTH * cell + (writes ? WRITE : 0);
  }

  private synchronized void add(
      int cell, long stamp, long sites, boolean writes, ProbedThread thread) {
    compare(cell, stamp, sites, writes, thread);
    store(indexOf(cell, writes), stamp, sites);
    if (cells.isArray()) {
      compare(cell == Cells.WHOLE ? Cells.ANY_PART : Cells.WHOLE, stamp, sites, writes, thread);
      if (cell != Cells.WHOLE) {
        store(indexOf(Cells.ANY_PART, writes), stamp, sites);
      }
    }
  }

  private void compare(int cell, long stamp, long sites, boolean writes, ProbedThread thread) {
    compareWith(indexOf(cell, true), stamp, sites, thread);
    if (writes) {
      compareWith(indexOf(cell, false), stamp, sites, thread);
    }
  }

  private void compareWith(int index, long stamp, long sites, ProbedThread thread) {
    long[] others = Stamps.core(latest[index]) == Stamps.core(stamp) ? runnersUp : latest;
    if (others != null
        && others[index] != Stamps.NONE
        && !(Stamps.isInResource(stamp) && Stamps.isInResource(others[index]))
        && others[index] >= thread.horizon()) {
      report(Entry.of(stamp, sites), Entry.of(others[index], others[index + 1]));
    }
  }

  private void store(int index, long stamp, long sites) {
    long[] target = latest;
    if (latest[index] != Stamps.NONE && Stamps.core(latest[index]) != Stamps.core(stamp)) {
      if (runnersUp == null) {
        runnersUp = new long[latest.length];
      }
      if (stamp > latest[index]) {
        System.arraycopy(latest, index, runnersUp, index, 2);
      } else if (stamp > runnersUp[index]) {
        target = runnersUp;
      } else {
        return;
      }
    }
    target[index] = stamp;
    target[index + 1] = sites;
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
