package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Serves an address space's page faults, from zeroes or from a file, and evicts files' pages. */
final class Pager {
  private final AddressSpace space;
  private final Frames frames;
  private final Mappings mappings;
  private final PageMap pageTable;
  private final Backing privateZeroes = Backing.zeroes(/* isShared= */ false);
  private boolean isExhausted;

  /** A page fault or an eviction has no call to fail, so the host's failure waits here. */
  private @Nullable IOException hostFailure;

  Pager(AddressSpace space, Frames frames, Mappings mappings, PageMap pageTable) {
    this.space = space;
    this.frames = frames;
    this.mappings = mappings;
    this.pageTable = pageTable;
  }

  boolean isExhausted() {
    return isExhausted;
  }

  /** Whether an address is in a mapping of a file, in a page beyond that file's end. */
  boolean isBeyondFile(long address) {
    Backing backing = backingAt(address);
    PageCache file = backing.file();
    return file != null && !file.contains(backing.offsetOf(address));
  }

  /** Returns the backing of a page, which for one with a frame of its own no longer matters. */
  Backing backingAt(long address) {
    Mapping mapping = pageTable.get(address) == PageMap.ABSENT ? mappings.at(address) : null;
    return mapping == null ? privateZeroes : mapping.backing();
  }

  /** Returns the page table entry at any address, with the permissions that need no page fault. */
  int entryAt(long address) {
    int entry = pageTable.get(address);
    Mapping mapping = entry == PageMap.ABSENT ? mappings.at(address) : null;
    return mapping == null ? entry : mapping.entryAt(address);
  }

  /** Whether a page shows a file's own bytes, and not zeroes or a private copy. */
  boolean showsFile(long address) {
    return backingAt(address).file() != null;
  }

  /** As {@link GuestMemory#populate}. */
  boolean populate(long address, boolean writes) {
    try {
      return !isExhausted && !isBeyondFile(address) && servePageFault(address, writes);
    } catch (OutOfMemoryError e) {
      // The guest's pages are what fills the heap, so ending it lets everything else go on.
      isExhausted = true;
    } catch (IOException e) {
      hostFailure = e;
    }
    return false;
  }

  private boolean servePageFault(long address, boolean writes) throws IOException {
    Backing backing = backingAt(address);
    PageCache file = backing.file();
    long offset = backing.offsetOf(address);
    if (file == null || (writes && !backing.isShared())) {
      int frame = newFrame(file, offset);
      if (frame != Frames.NONE) {
        pageTable.set(address, PageTableEntry.of(frame, space.permissionsAt(address)));
        if (file != null) {
          space.noteIfCode(address, address + 1);
        }
        space.invalidatePage(address);
      }
      return frame != Frames.NONE;
    }
    if (file.frameAt(offset) == Frames.NONE) {
      int frame = newFrame(file, offset);
      if (frame == Frames.NONE) {
        return false;
      }
      file.add(offset, frame);
    }
    if (writes) {
      file.markDirty(offset);
    }
    return true;
  }

  /** Returns a frame with zeroes or a copy of a file's page, or {@link Frames#NONE}. */
  private int newFrame(@Nullable PageCache file, long offset) throws IOException {
    int frame = frames.allocate();
    isExhausted = frame == Frames.NONE;
    if (file != null && !isExhausted) {
      frames.fill(frame, file.copyOf(offset));
    }
    return frame;
  }

  /** As {@link GuestMemory#isAliased}. */
  boolean isAliased(long address) {
    Backing backing = backingAt(address);
    PageCache file = backing.file();
    if (file == null || !file.mayBeStoredTo()) {
      return false;
    }
    long offset = backing.offsetOf(address);
    return mappings.of(file).stream().filter(mapping -> mapping.showsOffset(offset)).count() > 1;
  }

  /** Writes back and frees the cached pages that only some former mappings showed. */
  void evict(List<Mapping> former) {
    Set<PageCache> files = new LinkedHashSet<>();
    try {
      for (Mapping mapping : former) {
        PageCache file = mapping.backing().file();
        if (file != null) {
          file.evict(mapping, mappings.of(file));
          files.add(file);
        }
      }
      for (PageCache file : files) {
        if (mappings.of(file).isEmpty()) {
          file.source().unmapped();
        }
      }
    } catch (IOException e) {
      hostFailure = e;
    }
  }

  void requireNoHostFailure() throws IOException {
    if (hostFailure != null) {
      throw new IOException(hostFailure.getMessage(), hostFailure);
    }
  }

  /** As {@link #requireNoHostFailure}, but only once for each failure. */
  void reportHostFailure() throws IOException {
    try {
      requireNoHostFailure();
    } finally {
      hostFailure = null;
    }
  }
}
