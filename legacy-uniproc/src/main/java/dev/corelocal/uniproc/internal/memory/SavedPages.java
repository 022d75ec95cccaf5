package dev.corelocal.uniproc.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;

/** Saves and restores the pages of a {@link PageMap}, one at a time. */
final class SavedPages {
  /** Each page begins with its distance from the one before, so none begins with this. */
  private static final int NO_MORE_PAGES = 0;

  /** Writes or reads what is known of the page at an address. */
  interface PageAction {
    void apply(long page) throws IOException;
  }

  private SavedPages() {}

  static void save(StateWriter out, PageMap pages, PageAction writer) throws IOException {
    LongStream.Builder present = LongStream.builder();
    pages.forEachPresent(0, PageMap.END, present);
    long previous = -Page.BYTES;
    for (long page : present.build().toArray()) {
      out.writeLong((page - previous) / Page.BYTES);
      writer.apply(page);
      previous = page;
    }
    out.writeLong(NO_MORE_PAGES);
  }

  static void restore(StateReader in, PageAction reader) throws IOException {
    long page = -Page.BYTES;
    while (true) {
      long distance = in.readLong(NO_MORE_PAGES, (PageMap.END - page) / Page.BYTES - 1);
      if (distance == NO_MORE_PAGES) {
        return;
      }
      page += distance * Page.BYTES;
      reader.apply(page);
    }
  }

  static void saveFrame(StateWriter out, Frames frames, int frame) throws IOException {
    byte[] bytes = new byte[Page.BYTES];
    frames.copyOf(frame).get(bytes);
    out.writeBlock(bytes);
  }

  /** Reads the contents of a frame that holds zeroes. */
  static void restoreFrame(StateReader in, Frames frames, int frame) throws IOException {
    byte[] bytes = new byte[Page.BYTES];
    if (in.readBlock(bytes)) {
      frames.fill(frame, ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN));
    }
  }

  /** Returns a zeroed frame for a page that is being restored. */
  static int allocate(Frames frames) {
    try {
      int frame = frames.allocate();
      if (frame == Frames.NONE) {
        throw new BadInputException(
            "the saved process does not fit in the guest's memory; raise guest.memory",
            "guest.memory");
      }
      return frame;
    } catch (OutOfMemoryError e) {
      frames.release();
      throw new BadInputException(
          "the saved process does not fit in the Java heap; raise that with -Xmx");
    }
  }
}
