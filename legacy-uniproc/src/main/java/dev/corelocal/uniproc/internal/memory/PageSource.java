package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.internal.state.SavedObject;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A file as it is stored, behind its {@link PageCache}. */
public interface PageSource extends SavedObject {
  /** Returns the path by which the guest knows it. */
  String name();

  long inode();

  /** Returns the cache for a mapping that is about to be made, and keeps the file open for it. */
  PageCache cacheIn(AddressSpace space) throws IOException;

  /** Fills a buffer from an offset, unless the file ends first. */
  void readStored(long offset, ByteBuffer buffer) throws IOException;

  void writeStored(long offset, ByteBuffer buffer) throws IOException;

  /** Zeroes whatever the file has of a range, in its cache too. */
  void zero(long start, long end) throws IOException;

  /** Says that nothing maps the file any more, and that its cache is empty and done with. */
  void unmapped() throws IOException;
}
