package dev.corelocal.memory.spi.coherence;

import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L1Tags;
import dev.corelocal.uniproc.spi.cache.MissHandler;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.cache.PendingLines;
import dev.corelocal.uniproc.spi.cache.PerThreadCounts;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;

/**
 * A data cache's side of the MESI protocol. The cache calls it during its core's steps. {@link
 * #install} and {@link #restrict} are called between steps, and send nothing until the next one.
 */
public final class MesiController implements MissHandler {
  /**
   * How long a line that was invalidated on its way may be used after it arrives. The accesses that
   * waited for it are replayed in that time, and could otherwise miss for ever.
   */
  static final int GRACE_CYCLES = 8;

  // An Invalid line is absent from the tags.
  private static final long MODIFIED = L1Cache.DIRTY;
  private static final long EXCLUSIVE = L1Cache.CLEAN;
  private static final long SHARED = L1Cache.READ_ONLY;

  /** An MSHR's latest request to the directory, and the latest grace period that it began. */
  private static final class Transaction {
    CoherenceRequest request = CoherenceRequest.READ;
    long pc;

    /** The most that the answer may still grant, after the invalidations that overtook it. */
    Permission remaining = Permission.NONE;

    long graceLine;
    boolean graceAllowsStores;
    long graceEndCycle;
  }

  private final int lineBits;
  private final int linesPerBlock;
  private final L1Tags lines;
  private final PendingLines pending;
  private final MshrFile mshrFile;
  private final DirectoryLink directory;
  private final Transaction[] transactions;

  private long lastGraceEndCycle;
  private final PerThreadCounts.Count upgrades;
  private final PerThreadCounts.Count transfers;
  private final PerThreadCounts.Count invalidations;

  private MesiController(L1Cache.Parts cache, DirectoryLink directory) {
    lineBits = cache.lineBits();
    lines = cache.lines();
    pending = cache.pending();
    mshrFile = cache.mshrFile();
    this.directory = directory;
    linesPerBlock = directory.blockBytes() >> lineBits;
    upgrades = mshrFile.newCount();
    transfers = mshrFile.newCount();
    invalidations = mshrFile.newCount();
    transactions = new Transaction[pending.capacity()];
    Arrays.setAll(transactions, mshr -> new Transaction());
  }

  /**
   * Makes a data cache coherent, and returns its controller. The directory knows none of the
   * cache's lines, so they are flushed, and those in flight are dropped when they arrive.
   */
  public static MesiController install(L1Cache dataCache, DirectoryLink directory) {
    MesiController controller = new MesiController(dataCache.parts(), directory);
    controller.flush();
    dataCache.setMissHandler(controller);
    return controller;
  }

  private void flush() {
    for (long line : lines.lines()) {
      int place = lines.peek(line);
      if (lines.state(place) == MODIFIED) {
        mshrFile.writeBackLater(line << lineBits);
      }
      lines.remove(place);
    }
  }

  /** Whether the line is in its grace period. */
  @Override
  public boolean hitsInBuffer(long line, boolean isStore, long now) {
    if (now < lastGraceEndCycle) {
      for (Transaction past : transactions) {
        if (past.graceLine == line && now < past.graceEndCycle) {
          return !isStore || past.graceAllowsStores;
        }
      }
    }
    return false;
  }

  @Override
  public void request(int mshr, long pc, long now) {
    long line = pending.line(mshr);
    Transaction transaction = transactions[mshr];
    if (lines.peek(line) != L1Tags.ABSENT) {
      transaction.request = CoherenceRequest.UPGRADE;
      upgrades.add(1);
    } else {
      transaction.request = pending.hasStore(mshr) ? CoherenceRequest.WRITE : CoherenceRequest.READ;
    }
    transaction.pc = pc;
    transaction.remaining = Permission.WRITE;
    directory.request(transaction.request, line << lineBits, pc, now);
    mshrFile.awaitAnswer(mshr, now);
  }

  /**
   * Sends another request if a store waits in the MSHR and the line came without write permission.
   */
  @Override
  public boolean fill(int mshr, long now) {
    long answer = mshrFile.answerTo(mshr);
    transfers.add(DirectoryAnswer.wasTransfer(answer) ? 1 : 0);
    invalidations.add(DirectoryAnswer.invalidations(answer));

    Transaction transaction = transactions[mshr];
    long line = pending.line(mshr);
    Permission granted = DirectoryAnswer.permission(answer);
    Permission held = granted.atMost(transaction.remaining);
    if (held != granted) {
      lastGraceEndCycle = now + GRACE_CYCLES;
      transaction.graceLine = line;
      transaction.graceAllowsStores = transaction.request != CoherenceRequest.READ;
      transaction.graceEndCycle = lastGraceEndCycle;
    }
    if (held == Permission.WRITE) {
      putLine(mshr, pending.hasStore(mshr) ? MODIFIED : EXCLUSIVE, now);
      return true;
    }
    if (held == Permission.READ) {
      putLine(mshr, SHARED, now);
    }
    if (pending.hasStore(mshr)) {
      request(mshr, transaction.pc, now);
      return false;
    }
    return true;
  }

  private void putLine(int mshr, long state, long now) {
    int place = lines.touch(pending.line(mshr));
    if (place != L1Tags.ABSENT) {
      lines.setState(place, state);
      return;
    }
    long victimState = lines.fill(pending, mshr, state, now);
    long victimAddress = lines.victimLine() << lineBits;
    if (victimState == MODIFIED) {
      mshrFile.writeBack(victimAddress, now);
    }
    if (victimState != L1Tags.ABSENT && !holdsBlock(victimAddress)) {
      directory.release(victimAddress, now);
    }
  }

  @Override
  public void noteEvicted(long line, long now) {
    if (!holdsBlock(line << lineBits)) {
      directory.release(line << lineBits, now);
    }
  }

  /** Whether the cache holds a line of an address's block, or waits for one that it may keep. */
  public boolean holdsBlock(long address) {
    long first = (address >>> lineBits) & -linesPerBlock;
    for (long line = first; line < first + linesPerBlock; line++) {
      int mshr = pending.indexOf(line);
      boolean isInFlight =
          mshr != PendingLines.ABSENT && transactions[mshr].remaining != Permission.NONE;
      if (isInFlight || lines.peek(line) != L1Tags.ABSENT) {
        return true;
      }
    }
    return false;
  }

  /**
   * Invalidates or downgrades a block's lines, and the misses in flight for them. The directory
   * must have served every request of this cache. A Modified line is written back only on a
   * downgrade, since on an invalidation its data goes to the new owner.
   */
  public void restrict(long blockAddress, Permission remaining) {
    long first = blockAddress >>> lineBits;
    for (long line = first; line < first + linesPerBlock; line++) {
      boolean wasWritten = restrictLine(line, remaining);
      wasWritten |= restrictMiss(line, remaining);
      if (wasWritten && remaining == Permission.READ) {
        mshrFile.writeBackLater(line << lineBits);
      }
    }
  }

  /** Returns whether the line was Modified. */
  private boolean restrictLine(long line, Permission remaining) {
    int place = lines.peek(line);
    if (place == L1Tags.ABSENT) {
      return false;
    }
    boolean wasModified = lines.state(place) == MODIFIED;
    if (remaining == Permission.NONE) {
      lines.remove(place);
    } else {
      lines.setState(place, SHARED);
    }
    return wasModified;
  }

  /**
   * Returns whether the miss had been granted for stores. Those come before the other core's access
   * in the directory's order, so they count as done.
   */
  private boolean restrictMiss(long line, Permission remaining) {
    int mshr = pending.indexOf(line);
    if (mshr == PendingLines.ABSENT) {
      return false;
    }
    Transaction transaction = transactions[mshr];
    boolean wasGranted =
        transaction.request != CoherenceRequest.READ && transaction.remaining == Permission.WRITE;
    if (wasGranted) {
      pending.setHasStore(mshr, false);
    }
    transaction.remaining = transaction.remaining.atMost(remaining);
    return wasGranted;
  }

  @Override
  public void report(Counters counters) {
    counters.add("coherence.upgrades", upgrades.get());
    counters.add("coherence.transfers", transfers.get());
    counters.add("coherence.invalidations", invalidations.get());
  }
}
