package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;

/** A range of addresses whose pages have the same permissions and the same backing. */
public record Mapping(long start, long end, int permissions, Backing backing) {
  public boolean isShared() {
    return backing.isShared();
  }

  /** Returns the guest's path of the mapped file, which is empty if there is none. */
  public String fileName() {
    PageCache file = backing.file();
    return file == null ? "" : file.source().name();
  }

  /** Returns the mapped file's inode number, or 0. */
  public long inode() {
    PageCache file = backing.file();
    return file == null ? 0 : file.source().inode();
  }

  /** Returns where it starts in its file, or 0. */
  public long offset() {
    return backing.file() == null ? 0 : backing.offsetOf(start);
  }

  /** Returns the page table entry of one of its pages that has no frame of its own. */
  int entryAt(long address) {
    PageCache file = backing.file();
    if (file == null) {
      return PageTableEntry.of(Frames.ZERO, permissions & ~Page.WRITE);
    }
    long offset = backing.offsetOf(address);
    int frame = file.frameAt(offset);
    if (frame == Frames.NONE) {
      return PageMap.ABSENT;
    }
    boolean takesStores = backing.isShared() && file.isDirty(offset);
    return PageTableEntry.of(frame, takesStores ? permissions : permissions & ~Page.WRITE);
  }

  /** Whether it shows a certain offset of its file. */
  boolean showsOffset(long offset) {
    return backing.offsetOf(start) <= offset && offset < backing.offsetOf(end);
  }

  /** Returns its part within a range. */
  Mapping within(long low, long high) {
    return new Mapping(Math.max(start, low), Math.min(end, high), permissions, backing);
  }
}
