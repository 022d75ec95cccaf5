package dev.corelocal.uniproc.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.uniproc.internal.state.SavedObject;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The pages of one file that have been touched through a mapping. While a page is here, this is its
 * only true copy: every mapping shows the same frame, and reads and writes of the file consult it.
 */
public final class PageCache implements SavedObject {
  static final String KIND = "page cache";

  /** The offset at which the part of a file that can be mapped ends. */
  public static final long END = PageMap.END;

  private static final int DIRTY = 1;

  private final AddressSpace space;
  private final Frames frames;
  private final PageSource source;

  /** By offset, a page's frame above the bit {@link #DIRTY}. */
  private final PageMap pages = new PageMap();

  private long sizeBytes;
  private boolean mayBeStoredTo;

  /** Creates an empty cache for a file of a certain size, which is about to be mapped. */
  public PageCache(AddressSpace space, PageSource source, long sizeBytes) {
    this.space = space;
    this.source = source;
    this.sizeBytes = sizeBytes;
    frames = space.frames();
  }

  public PageSource source() {
    return source;
  }

  /** Returns the backing of a new mapping, which shows an offset of the file at its start. */
  public Backing backing(long start, long offset, boolean isShared, boolean isFileWritable) {
    mayBeStoredTo |= isShared && isFileWritable;
    return new Backing(this, offset - start, isShared, !isShared || isFileWritable);
  }

  /** Whether it has ever had a mapping through which it can change. */
  boolean mayBeStoredTo() {
    return mayBeStoredTo;
  }

  /** Brings the bytes that were read from the stored file, from an offset on, up to date. */
  public void overlay(long offset, ByteBuffer read) {
    for (long page : cachedPages(offset, offset + read.remaining())) {
      long start = Math.max(page, offset);
      int count = (int) (Math.min(page + Page.BYTES, offset + read.remaining()) - start);
      read.put(read.position() + (int) (start - offset), bytesOf(page), Page.offset(start), count);
    }
  }

  /** Follows a write of these bytes to the stored file. */
  public void update(long offset, ByteBuffer written) {
    long end = offset + written.remaining();
    resize(Math.max(sizeBytes, end));
    for (long page : cachedPages(offset, end)) {
      long start = Math.max(page, offset);
      int count = (int) (Math.min(page + Page.BYTES, end) - start);
      ByteBuffer bytes = bytesOf(page);
      bytes.put(Page.offset(start), written, written.position() + (int) (start - offset), count);
      frames.fill(frameAt(page), bytes);
    }
  }

  /** Follows a change of the file's size. Pages beyond its end go, private copies included. */
  public void resize(long newBytes) {
    if (newBytes == sizeBytes) {
      return;
    }
    long keptBytes = Math.min(sizeBytes, newBytes);
    if (Page.offset(keptBytes) != 0 && frameAt(keptBytes) != Frames.NONE) {
      ByteBuffer last = ByteBuffer.allocate(Page.BYTES).order(LITTLE_ENDIAN);
      frames.fill(frameAt(keptBytes), last.put(0, bytesOf(keptBytes), 0, Page.offset(keptBytes)));
    }
    if (newBytes < sizeBytes) {
      space.discardFrom(this, Page.ceiling(newBytes));
      for (long page : cachedPages(Page.ceiling(newBytes), sizeBytes)) {
        drop(page);
      }
    }
    sizeBytes = newBytes;
  }

  /** Whether the page at an offset has any of the file's bytes. */
  boolean contains(long offset) {
    return Page.floor(offset) < sizeBytes;
  }

  /** Returns the frame of the page at an offset, or {@link Frames#NONE}. */
  int frameAt(long offset) {
    int entry = pages.get(offset);
    return entry == PageMap.ABSENT ? Frames.NONE : entry >>> 1;
  }

  boolean isDirty(long offset) {
    return (pages.get(offset) & DIRTY) != 0;
  }

  /** Says that a cached page may be stored to from now on. */
  void markDirty(long offset) {
    pages.set(offset, pages.get(offset) | DIRTY);
  }

  /** Returns a copy of a page that the file {@link #contains}, which need not be cached. */
  ByteBuffer copyOf(long offset) throws IOException {
    if (frameAt(offset) != Frames.NONE) {
      return bytesOf(offset);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Page.BYTES).order(LITTLE_ENDIAN);
    source.readStored(Page.floor(offset), bytes);
    return bytes.clear();
  }

  /** Takes a frame that holds the page at an offset. */
  void add(long offset, int frame) {
    pages.set(offset, frame << 1);
  }

  /** Writes back and frees the pages of a former mapping that none of the remaining ones shows. */
  void evict(Mapping former, List<Mapping> remaining) throws IOException {
    for (long page : cachedPages(former.offset(), former.backing().offsetOf(former.end()))) {
      if (remaining.stream().noneMatch(mapping -> mapping.showsOffset(page))) {
        if (isDirty(page)) {
          int count = (int) Math.min(Page.BYTES, sizeBytes - page);
          source.writeStored(page, bytesOf(page).limit(count));
        }
        drop(page);
      }
    }
  }

  private void drop(long page) {
    frames.free(frameAt(page));
    pages.set(page, PageMap.ABSENT);
  }

  private ByteBuffer bytesOf(long offset) {
    return frames.copyOf(frameAt(offset));
  }

  private long[] cachedPages(long start, long end) {
    LongStream.Builder found = LongStream.builder();
    pages.forEachPresent(Page.floor(start), start < end ? Math.min(end, END) : 0, found);
    return found.build().toArray();
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(source);
  }

  /** A clean page is what the file holds, so only its place is written. */
  @Override
  public void save(StateWriter out) throws IOException {
    out.writeBoolean(mayBeStoredTo);
    SavedPages.save(
        out,
        pages,
        page -> {
          if (out.writeBoolean(isDirty(page))) {
            SavedPages.saveFrame(out, frames, frameAt(page));
          }
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    mayBeStoredTo = in.readBoolean();
    SavedPages.restore(
        in,
        page -> {
          in.check(contains(page), "a page of a file");
          int frame = SavedPages.allocate(frames);
          boolean isDirty = in.readBoolean();
          if (isDirty) {
            SavedPages.restoreFrame(in, frames, frame);
          } else {
            frames.fill(frame, copyOf(page));
          }
          pages.set(page, frame << 1 | (isDirty ? DIRTY : 0));
        });
  }
}
