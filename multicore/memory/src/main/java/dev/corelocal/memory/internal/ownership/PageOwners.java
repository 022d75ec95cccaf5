package dev.corelocal.memory.internal.ownership;

import dev.corelocal.uniproc.spi.memory.AccessPolicy;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.MemoryPolicy;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;

/**
 * Records which thread may use each page of a process. A page is owned by one thread, which uses it
 * in place, or it is shared: all threads may read it, and their stores to it are buffered. A page
 * goes to the thread that faults on it, and becomes shared once it changes owner too often. A page
 * of a file that has two addresses is always shared.
 *
 * <p>It changes only at quantum barriers, so any number of cores may read it between them.
 */
public final class PageOwners implements MemoryPolicy {
  // Any other owner is the id of a thread's MMU.
  private static final int UNOWNED = PageMap.ABSENT;
  private static final int SHARED = -1;
  private static final int ALIASED = -2;

  // A page becomes shared with its 8th grant in a period of 2^10 barriers.
  private static final int GRANTS_UNTIL_SHARED = 8;
  private static final int PERIOD_SHIFT = 10;
  private static final int COUNT_BITS = 4;

  private static final int WORD_HASH_BITS = 14;

  private final GuestMemory memory;
  private final PageMap owners = new PageMap();
  private final PageMap totalGrants = new PageMap();

  /** The period of a page's last grant, in the bits above the number of grants in that period. */
  private final PageMap recentGrants = new PageMap();

  /** Counts the stores that were buffered or made by the kernel, by a hash of their word. */
  private final int[] stores = new int[1 << WORD_HASH_BITS];

  private long barriers;

  /** Creates a policy for this memory, in which no page has an owner. */
  public PageOwners(GuestMemory memory) {
    this.memory = memory;
  }

  /** Counts a quantum barrier. */
  public void beginBarrier() {
    barriers++;
  }

  @Override
  public AccessPolicy newAccessPolicy(int mmuId) {
    return new OwnershipPolicy(memory, this, mmuId);
  }

  /** Leaves the pages with no owner. */
  @Override
  public void invalidate(long start, long end) {
    owners.forEachPresent(start, end, this::revoke);
  }

  boolean isOwnedBy(long address, int thread) {
    return owners.get(address) == thread;
  }

  boolean isUsableBy(long address, int thread) {
    int owner = owners.get(address);
    return owner == thread || owner < UNOWNED;
  }

  boolean isAliased(long address) {
    return owners.get(address) == ALIASED;
  }

  /** Takes a page from whoever has it, and gives it to a thread or makes it shared. */
  void grant(long address, int thread) {
    revoke(Page.floor(address));
    totalGrants.set(address, totalGrants.get(address) + 1);
    boolean isContended = countRecentGrant(address) == GRANTS_UNTIL_SHARED;
    boolean isWritableData = memory.pagePermissions(address) == (Page.READ | Page.WRITE);
    int owner = isWritableData && !isContended ? thread : SHARED;
    owners.set(address, memory.isAliased(address) ? ALIASED : owner);
  }

  /** Returns the page's grants in this period, with this one, up to the number that matters. */
  private int countRecentGrant(long address) {
    int period = (int) (barriers >>> PERIOD_SHIFT) << COUNT_BITS;
    int before = recentGrants.get(address) - period;
    boolean isSamePeriod = before >= 0 && before <= GRANTS_UNTIL_SHARED;
    int count = isSamePeriod ? Math.min(before + 1, GRANTS_UNTIL_SHARED) : 1;
    recentGrants.set(address, period + count);
    return count;
  }

  private void revoke(long page) {
    int owner = owners.get(page);
    if (owner < UNOWNED) {
      memory.flushAllTlbs(page);
    } else if (owner != UNOWNED) {
      // Only the owner's TLB can hold the page, and there may be thousands of others.
      memory.flushTlb(owner, page);
    }
    owners.set(page, UNOWNED);
  }

  void noteStore(long address) {
    stores[hashOf(address)]++;
  }

  /** An owner's stores are not counted, but another thread must be granted the page to make any. */
  int versionOf(long address) {
    return stores[hashOf(address)] + totalGrants.get(address);
  }

  private int hashOf(long address) {
    int word = (int) ((memory.isAliased(address) ? Page.offset(address) : address) >>> 3);
    return (word ^ word >>> WORD_HASH_BITS) & (stores.length - 1);
  }
}
