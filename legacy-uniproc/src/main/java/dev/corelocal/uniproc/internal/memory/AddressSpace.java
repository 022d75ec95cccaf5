package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.MemoryPolicy;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A process's mappings and their contents. A page of zeroes costs nothing until it is first
 * written, and a file's page until it is first touched.
 *
 * <p>Ranges run from {@code start} up to {@code end}, on page boundaries, within {@link #END}.
 */
public final class AddressSpace implements GuestMemory {
  /** Where user addresses end. */
  public static final long END = PageMap.END;

  /** What {@link #permissionsAt} returns where nothing is mapped. It permits nothing. */
  public static final int UNMAPPED = 8;

  private final Frames frames;
  private final Pager pager;
  private final Mappings mappings = new Mappings();

  /** A {@link PageTableEntry} for each page that has a frame of its own, and not a file's. */
  private final PageMap pageTable = new PageMap();

  private final Map<Integer, Mmu> mmus = new HashMap<>();
  private int lastMmuId;
  private @Nullable MemoryPolicy policy;

  /** Creates an empty address space, in which at most {@code limitBytes} can be written. */
  public AddressSpace(long limitBytes) {
    frames = new Frames(limitBytes);
    pager = new Pager(this, frames, mappings, pageTable);
  }

  /** Returns a new MMU, for one hart. */
  public Mmu newMmu() {
    return newMmu(/* isKernel= */ false);
  }

  /** Returns a new MMU for the kernel, which uses it only while no hart runs. */
  public Mmu newKernelMmu() {
    return newMmu(/* isKernel= */ true);
  }

  private Mmu newMmu(boolean isKernel) {
    Mmu mmu = new Mmu(this, pager, frames, ++lastMmuId, isKernel);
    mmus.put(lastMmuId, mmu);
    if (policy != null) {
      mmu.setPolicy(policy);
    }
    return mmu;
  }

  void forgetMmu(int id) {
    mmus.remove(id);
  }

  @Override
  public void setPolicy(MemoryPolicy newPolicy) {
    policy = newPolicy;
    mmus.values().forEach(mmu -> mmu.setPolicy(newPolicy));
  }

  /** Maps zeroes, in place of whatever was there. */
  public void map(long start, long end, int permissions) {
    map(new Mapping(start, end, permissions, Backing.zeroes(/* isShared= */ false)));
  }

  /** Adds a mapping, in place of whatever was there. */
  public void map(Mapping mapping) {
    List<Mapping> former = mappings.within(mapping.start(), mapping.end());
    discard(mapping.start(), mapping.end());
    mappings.put(mapping);
    pager.evict(former);
    invalidateAliases(mapping.start());
  }

  /** Removes whatever is mapped in a range. */
  public void unmap(long start, long end) {
    List<Mapping> former = mappings.within(start, end);
    discard(start, end);
    mappings.remove(start, end);
    pager.evict(former);
  }

  /** Frees a range's own frames, so that it reads as zeroes or as its file again. */
  public void discard(long start, long end) {
    noteIfCode(start, end);
    pageTable.forEachPresent(
        start,
        end,
        page -> {
          frames.free(PageTableEntry.frame(pageTable.get(page)));
          pageTable.set(page, PageMap.ABSENT);
        });
    invalidate(start, end);
  }

  /** Discards the pages that show a file from an offset on, in every mapping. */
  void discardFrom(PageCache file, long offset) {
    for (Mapping mapping : mappings.of(file)) {
      long start = Math.max(mapping.start(), offset - mapping.backing().displacement());
      if (start < mapping.end()) {
        discard(start, mapping.end());
      }
    }
  }

  /** Sets a range's permissions and keeps its contents. Holes in it become mapped. */
  public void protect(long start, long end, int permissions) {
    noteIfCode(start, end);
    List<Mapping> former = mappings.within(start, end);
    mappings.put(new Mapping(start, end, permissions, Backing.zeroes(/* isShared= */ false)));
    for (Mapping part : former) {
      mappings.put(new Mapping(part.start(), part.end(), permissions, part.backing()));
    }
    pageTable.forEachPresent(
        start,
        end,
        page -> {
          int frame = PageTableEntry.frame(pageTable.get(page));
          pageTable.set(page, PageTableEntry.of(frame, permissions));
          // Or stores to what was once code would stay slow.
          frames.dropDecoded(frame);
        });
    invalidate(start, end);
  }

  /** Moves a range's contents, without copying, to a fresh mapping of the same backing. */
  public void move(long start, long end, long target) {
    noteIfCode(start, end);
    pageTable.forEachPresent(
        start,
        end,
        page -> {
          long moved = target + (page - start);
          int frame = PageTableEntry.frame(pageTable.get(page));
          pageTable.set(moved, PageTableEntry.of(frame, permissionsAt(moved)));
          pageTable.set(page, PageMap.ABSENT);
        });
    invalidate(start, end);
    invalidate(target, target + (end - start));
  }

  /** Returns the {@link Page} permissions at any address, or {@link #UNMAPPED}. */
  public int permissionsAt(long address) {
    Mapping mapping = mappings.at(address);
    return mapping == null ? UNMAPPED : mapping.permissions();
  }

  /** Returns the whole of the mapping at an address. */
  public Optional<Mapping> mappingAt(long address) {
    return Optional.ofNullable(mappings.at(address));
  }

  /** Returns what is mapped in a range, cut to that range. */
  public List<Mapping> mappings(long start, long end) {
    return mappings.within(start, end);
  }

  /** Returns every mapping, from the lowest. */
  public List<Mapping> mappings() {
    return mappings(0, END);
  }

  /** Whether an address is in a mapping of a file, in a page beyond that file's end. */
  public boolean isBeyondFile(long address) {
    return pager.isBeyondFile(address);
  }

  @Override
  public int pagePermissions(long address) {
    return permissionsAt(address) & ~UNMAPPED;
  }

  /** Whether no page of a range is mapped. */
  public boolean isFree(long start, long end) {
    return mappings.isFree(start, end);
  }

  /** Whether every page of a range is mapped. */
  public boolean isMapped(long start, long end) {
    return mappings.covers(start, end);
  }

  /** Returns the highest start of a free range that ends by the ceiling; negative if none does. */
  public long highestGap(long bytes, long ceiling) {
    return mappings.highestGap(bytes, ceiling);
  }

  /** Returns the size of the pages that take memory. */
  public long residentBytes() {
    return frames.usedBytes();
  }

  /** Whether a write has failed at the limit, or because the Java heap is full. */
  public boolean isExhausted() {
    return pager.isExhausted();
  }

  /** Unmaps the files, which completes those that were stored to. */
  public void close() throws IOException {
    for (Mapping mapping : mappings()) {
      if (mapping.backing().file() != null && !isExhausted()) {
        unmap(mapping.start(), mapping.end());
      }
    }
    pager.reportHostFailure();
  }

  /** Gives all storage back to the host, without allocating. Nothing may be accessed afterwards. */
  public void release() {
    frames.release();
  }

  Frames frames() {
    return frames;
  }

  PageMap pageTable() {
    return pageTable;
  }

  /** Fails if some stores may be held back, or have been lost on the way to their file. */
  void requireSettled() throws IOException {
    pager.requireNoHostFailure();
    if (policy != null) {
      throw new IllegalStateException("the memory is shared among CPUs");
    }
  }

  /** Whether a page takes memory. */
  public boolean isResident(long address) {
    return PageTableEntry.frame(pager.entryAt(address)) != Frames.ZERO;
  }

  @Override
  public boolean isPopulated(long address, boolean writes) {
    int permissions = PageTableEntry.permissions(pager.entryAt(address));
    return (writes ? permissions & Page.WRITE : permissions) != 0;
  }

  @Override
  public boolean populate(long address, boolean writes) {
    return pager.populate(address, writes);
  }

  @Override
  public boolean isAliased(long address) {
    return pager.isAliased(address);
  }

  @Override
  public void writeWord(long physical, long value, long mask) {
    frames.setWord(physical, (frames.word(physical) & ~mask) | (value & mask));
    frames.forgetDecoded(physical, Long.BYTES);
  }

  @Override
  public void flushTlb(int mmuId, long page) {
    Mmu mmu = mmus.get(mmuId);
    if (mmu != null) {
      mmu.invalidate(page, page + Page.BYTES);
    }
  }

  @Override
  public void flushAllTlbs(long page) {
    mmus.values().forEach(mmu -> mmu.invalidate(page, page + Page.BYTES));
  }

  /** Precedes a change to what a range shows, or to its permissions. */
  void noteIfCode(long start, long end) {
    for (Mapping mapping : mappings.within(start, end)) {
      if ((mapping.permissions() & Page.EXECUTE) != 0) {
        frames.noteCodeChanged();
      }
    }
  }

  void invalidatePage(long address) {
    invalidate(Page.floor(address), Page.floor(address) + Page.BYTES);
  }

  /** Flushes every mapping of the file at an address, if one of them may store to it. */
  void invalidateAliases(long address) {
    PageCache file = pager.backingAt(address).file();
    if (file != null && file.mayBeStoredTo()) {
      mappings.of(file).forEach(mapping -> invalidate(mapping.start(), mapping.end()));
    }
  }

  private void invalidate(long start, long end) {
    if (policy == null) {
      mmus.values().forEach(mmu -> mmu.invalidate(start, end));
    } else {
      policy.invalidate(start, end);
    }
  }
}
