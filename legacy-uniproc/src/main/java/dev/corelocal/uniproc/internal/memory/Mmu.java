package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.spi.memory.AccessPolicy;
import dev.corelocal.uniproc.spi.memory.DirectTlb;
import dev.corelocal.uniproc.spi.memory.MemoryPolicy;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One hart's loads, stores and fetches, of 1, 2, 4 or 8 bytes at any alignment. An access that
 * fails changes nothing and throws nothing, since wrong paths make such accesses all the time.
 *
 * <p>Stores to a page that holds decoded instructions always miss the TLB, and forget the
 * instructions that they overlap. So code that changes itself needs no further care.
 *
 * <p>An {@link AccessPolicy}, if there is one, sees the accesses that miss in the TLB. It may make
 * them fail, or buffer their stores.
 */
public final class Mmu {
  private static final long FAULT = -1;

  private final AddressSpace space;
  private final Pager pager;
  private final Frames frames;
  private final int id;
  private final boolean isKernel;
  private final Tlb tlb = new Tlb();
  private final UndoLog undoLog = new UndoLog();

  /** The pages of private mappings that have been copied for a store on a wrong path. */
  private final List<Long> wrongPathCopies = new ArrayList<>();

  private @Nullable AccessPolicy policy;
  private @Nullable DirectTlb directTlb;
  private boolean speculating;
  private boolean loadFailed;

  Mmu(AddressSpace space, Pager pager, Frames frames, int id, boolean isKernel) {
    this.space = space;
    this.pager = pager;
    this.frames = frames;
    this.id = id;
    this.isKernel = isKernel;
  }

  /**
   * Returns a word whose low bytes are those at the address. Its other bytes mean nothing. The
   * caller must then ask {@link #takeLoadFailure}.
   */
  public long load(long address, int bytes) {
    return canLoadQuickly(address, bytes) ? loadQuickly(address) : loadSlowly(address, bytes);
  }

  /** Whether a load is aligned and hits in the TLB. */
  public boolean canLoadQuickly(long address, int bytes) {
    return tlb.hits(Tlb.LOAD, address, bytes);
  }

  /** Does a {@link #load} that {@link #canLoadQuickly} allows, which cannot fail. */
  public long loadQuickly(long address) {
    return read(tlb.physical(address));
  }

  /** Whether a load has failed since the last call. */
  public boolean takeLoadFailure() {
    if (!loadFailed) {
      return false;
    }
    loadFailed = false;
    return true;
  }

  /** Stores a value's low bytes, and returns whether it could. */
  public boolean store(long address, int bytes, long value) {
    return storeQuickly(address, bytes, value) || storeSlowly(address, bytes, value);
  }

  /**
   * Does a {@link #store} only if it is aligned and hits in the TLB, and returns whether it did.
   */
  public boolean storeQuickly(long address, int bytes, long value) {
    if (!tlb.hits(Tlb.STORE, address, bytes)) {
      return false;
    }
    write(tlb.physical(address), bytes, value);
    return true;
  }

  /**
   * Takes whole words from a little-endian buffer and stores them, up to the end of the page. Takes
   * none unless {@link #storeQuickly} could store the first, nor on a wrong path.
   */
  public void storeWordsQuickly(long address, ByteBuffer buffer) {
    if (!speculating && tlb.hits(Tlb.STORE, address, Long.BYTES)) {
      int words = Math.min(buffer.remaining(), Page.BYTES - Page.offset(address)) / Long.BYTES;
      frames.setWords(tlb.physical(address), buffer.asLongBuffer(), words);
      buffer.position(buffer.position() + words * Long.BYTES);
    }
  }

  /** Returns what is decoded from the page at an address; null if nothing, or if not executable. */
  public @Nullable DecodedPage decodedPage(long address) {
    if (Page.floor(address) != tlb.codePage()) {
      long physical = translateFetch(address);
      if (physical == FAULT) {
        return null;
      }
      if (policy != null && policy.isKernelMode()) {
        // The policy would not know to flush this translation when the mapping changes.
        return frames.decoded(physical);
      }
      tlb.setCodePage(Page.floor(address), physical);
    }
    return frames.decoded(tlb.codePhysical());
  }

  /** Keeps what is decoded from an executable page, and tells it of all later stores there. */
  public void setDecodedPage(long address, DecodedPage page) {
    frames.setDecoded(translateFetch(address), page);
    // No TLB may allow stores to the page now. Under a policy, none does.
    if (policy == null) {
      space.invalidatePage(address);
      space.invalidateAliases(address);
    }
  }

  /** Returns a number that changes whenever a decoded instruction may have changed or gone. */
  public long codeVersion() {
    return frames.codeVersion();
  }

  /** Whether a page takes memory, so that reading it causes no page fault. */
  public boolean isResident(long address) {
    return tlb.hits(Tlb.FETCH, address, 1)
        ? tlb.physical(address) >= Page.BYTES
        : space.isResident(address);
  }

  /** Returns a second TLB, which holds only what {@link #fillDirectTlb} puts there. */
  public DirectTlb directTlb() {
    if (directTlb == null) {
      directTlb = new DirectTlb();
    }
    return directTlb;
  }

  /** Lets translated code make the accesses to a page that now need no further work. */
  public void fillDirectTlb(long address) {
    if (policy == null && tlb.hits(Tlb.LOAD, address, 1)) {
      long physical = Page.floor(tlb.physical(address));
      int offset = (int) physical & (DirectTlb.SLAB_BYTES - 1);
      directTlb().fill(address, frames.slabOf(physical), offset, tlb.hits(Tlb.STORE, address, 1));
    }
  }

  /** Returns the halfword at an even address, or -1 if it is not executable. */
  public int fetchHalfword(long address) {
    long physical = translateFetch(address);
    return physical == FAULT ? -1 : (int) read(physical) & 0xffff;
  }

  /**
   * Starts to log stores. Until {@link #rollBack}, a store to a page that was never written fails,
   * as it would wait for a page fault in hardware.
   */
  public void beginSpeculation() {
    speculating = true;
  }

  /** Undoes the stores since {@link #beginSpeculation}. */
  public void rollBack() {
    undoLog.undo(frames);
    while (!wrongPathCopies.isEmpty()) {
      long page = wrongPathCopies.remove(wrongPathCopies.size() - 1);
      space.discard(page, page + Page.BYTES);
    }
    speculating = false;
    if (policy != null) {
      policy.forgetFault();
    }
  }

  /** Whether an access that needs a {@link Page} permission would raise no signal. */
  public boolean isAccessible(long address, int permission) {
    return (space.pagePermissions(address) & permission) != 0 && !space.isBeyondFile(address);
  }

  /** Whether the policy is holding back some stores. */
  public boolean hasBufferedStores() {
    return policy != null && policy.hasBufferedStores();
  }

  /** Whether an atomic access may go ahead without the kernel. */
  public boolean permitsAtomic(long address, boolean writes) {
    return policy == null || policy.permitsAtomic(address, writes);
  }

  /** As {@link AccessPolicy#versionOf}. Without a policy, it never changes. */
  public int versionOf(long address) {
    return policy == null ? 0 : policy.versionOf(address);
  }

  /** As {@link AccessPolicy#drainStores}. */
  public void drainStores() {
    if (policy != null) {
      policy.drainStores();
    }
  }

  /** Returns whether the last failed access was refused by the policy, and may now be retried. */
  public boolean resolveFault() {
    return policy != null && policy.resolveFault();
  }

  /** As {@link AccessPolicy#setKernelMode}. */
  public void setKernelMode(boolean isKernelMode) {
    if (policy != null) {
      policy.setKernelMode(isKernelMode);
    }
  }

  /** Detaches it from its address space, when its thread exits. */
  public void close() {
    space.forgetMmu(id);
  }

  void setPolicy(MemoryPolicy memoryPolicy) {
    policy = memoryPolicy.newAccessPolicy(id);
    policy.setKernelMode(isKernel);
    invalidate(0, AddressSpace.END);
  }

  void invalidate(long start, long end) {
    tlb.invalidate(start, end);
    if (directTlb != null) {
      directTlb.invalidate(start, end);
    }
  }

  private long read(long physical) {
    return frames.word(physical) >>> bitOffset(physical);
  }

  private void write(long physical, int bytes, long value) {
    long old = frames.word(physical);
    if (speculating) {
      if (policy != null) {
        // The policy may give the page to another thread before this could be undone.
        return;
      }
      undoLog.add(physical, old);
    }
    if (bytes == Long.BYTES) {
      frames.setWord(physical, value);
      return;
    }
    long changed = (old ^ (value << bitOffset(physical))) & maskOf(physical, bytes);
    frames.setWord(physical, old ^ changed);
  }

  private static long maskOf(long physical, int bytes) {
    return -1L >>> (Long.SIZE - Byte.SIZE * bytes) << bitOffset(physical);
  }

  private long readSlowly(long physical) {
    long word = frames.word(physical);
    return (policy == null ? word : policy.forwardStores(physical, word)) >>> bitOffset(physical);
  }

  private void writeSlowly(long address, long physical, int bytes, long value) {
    if (policy == null || policy.storesInPlace(address)) {
      write(physical, bytes, value);
      frames.forgetDecoded(physical, bytes);
      if (policy != null) {
        policy.noteStore(address);
      }
    } else if (!speculating) {
      policy.bufferStore(address, physical, value << bitOffset(physical), maskOf(physical, bytes));
      // Loads from the page must now look in the buffer.
      tlb.forbidLoads(address);
    }
  }

  private long loadSlowly(long address, int bytes) {
    int lowBytes = bytesInFirstWord(address, bytes);
    long low = translate(address, Page.READ);
    long high = lowBytes == bytes ? low : translate(address + lowBytes, Page.READ);
    if (low == FAULT || high == FAULT) {
      loadFailed = true;
      return 0;
    }
    return lowBytes == bytes
        ? readSlowly(low)
        : readSlowly(low) | readSlowly(high) << (Byte.SIZE * lowBytes);
  }

  private boolean storeSlowly(long address, int bytes, long value) {
    int lowBytes = bytesInFirstWord(address, bytes);
    long low = translate(address, Page.WRITE);
    long high = lowBytes == bytes ? low : translate(address + lowBytes, Page.WRITE);
    if (low == FAULT || high == FAULT) {
      return false;
    }
    writeSlowly(address, low, lowBytes, value);
    if (lowBytes < bytes) {
      writeSlowly(address + lowBytes, high, bytes - lowBytes, value >>> (Byte.SIZE * lowBytes));
    }
    return true;
  }

  private long translateFetch(long address) {
    return tlb.hits(Tlb.FETCH, address, 1)
        ? tlb.physical(address)
        : translate(address, Page.EXECUTE);
  }

  /** Walks the page table, and fills the TLB with the accesses that need no further work. */
  private long translate(long address, int permission) {
    int entry = pager.entryAt(address);
    int permissions = PageTableEntry.permissions(entry);
    boolean isPopulated = (permissions & permission) != 0;
    if (!isPopulated && !isAccessible(address, permission)) {
      return FAULT;
    }
    if (policy != null && !policy.permits(address, permission == Page.WRITE)) {
      return FAULT;
    }
    if (!isPopulated) {
      return populate(address, permission == Page.WRITE) ? translate(address, permission) : FAULT;
    }
    int frame = PageTableEntry.frame(entry);
    long physical = Frames.addressOf(frame) + Page.offset(address);
    if (frames.decoded(physical) != null) {
      permissions &= ~Page.WRITE;
    }
    tlb.fill(
        address,
        physical,
        policy == null ? permissions : policy.tlbPermissions(address, permissions));
    return physical;
  }

  /** A file's pages count as present, so only a store to a page of zeroes stops a wrong path. */
  private boolean populate(long address, boolean writes) {
    if (!speculating || !writes) {
      return pager.populate(address, writes);
    }
    if (!pager.showsFile(address) || !pager.populate(address, writes)) {
      return false;
    }
    if (!pager.showsFile(address)) {
      wrongPathCopies.add(Page.floor(address));
    }
    return true;
  }

  private static int bytesInFirstWord(long address, int bytes) {
    return Math.min(bytes, Long.BYTES - ((int) address & (Long.BYTES - 1)));
  }

  private static int bitOffset(long address) {
    return ((int) address & (Long.BYTES - 1)) * Byte.SIZE;
  }
}
