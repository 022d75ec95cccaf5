package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The bytes in a pipe. As in Linux, they fill a number of pages, and a page is free again only when
 * all of it has been read. That decides when a pipe is full, and keeps short writes in one piece.
 */
final class PipeBuffer implements Stateful {
  private static final int DEFAULT_PAGES = 16;

  /** What an ordinary user may ask for. */
  private static final int MOST_BYTES = 1 << 20;

  /** Each has its unread bytes between its position and its limit. */
  private final Deque<ByteBuffer> pages = new ArrayDeque<>();

  private int capacityPages = DEFAULT_PAGES;

  boolean isEmpty() {
    return pages.isEmpty();
  }

  boolean isFull() {
    return pages.size() >= capacityPages;
  }

  int unreadBytes() {
    return pages.stream().mapToInt(ByteBuffer::remaining).sum();
  }

  int capacityBytes() {
    return capacityPages * Page.BYTES;
  }

  /** Sets the capacity to a power of two that is at least so many bytes. */
  void resize(int bytes) {
    Errno.EINVAL.throwIf(bytes < 0);
    Errno.EPERM.throwIf(bytes > MOST_BYTES);
    int wanted = 2 * Integer.highestOneBit(Math.max(bytes, Page.BYTES) - 1) / Page.BYTES;
    Errno.EBUSY.throwIf(wanted < pages.size());
    capacityPages = wanted;
  }

  /**
   * Takes as much as fits. The part beyond whole pages joins the last page if it all fits there.
   */
  void put(ByteBuffer source) {
    int odd = source.remaining() % Page.BYTES;
    if (!isEmpty() && pages.getLast().limit() + odd <= Page.BYTES) {
      append(pages.getLast(), source, odd);
    }
    while (source.hasRemaining() && !isFull()) {
      pages.add(ByteBuffer.allocate(Page.BYTES).limit(0));
      append(pages.getLast(), source, Math.min(source.remaining(), Page.BYTES));
    }
  }

  void take(ByteBuffer target) {
    while (target.hasRemaining() && !isEmpty()) {
      ByteBuffer page = pages.getFirst();
      target.put(advance(page, Math.min(page.remaining(), target.remaining())));
      if (!page.hasRemaining()) {
        pages.removeFirst();
      }
    }
  }

  private static void append(ByteBuffer page, ByteBuffer source, int count) {
    int end = page.limit();
    page.limit(end + count).put(end, advance(source, count), 0, count);
  }

  /** Returns the next bytes of a buffer, and moves past them. */
  private static ByteBuffer advance(ByteBuffer buffer, int count) {
    ByteBuffer next = buffer.slice(buffer.position(), count);
    buffer.position(buffer.position() + count);
    return next;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(capacityPages);
    out.writeAll(
        pages,
        page -> {
          byte[] unread = new byte[page.remaining()];
          page.get(page.position(), unread);
          out.writeInt(page.position());
          out.writeBytes(unread);
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    capacityPages = in.readInt(1, MOST_BYTES / Page.BYTES);
    in.readEach(
        () -> {
          int start = in.readInt(0, Page.BYTES);
          byte[] unread = in.readBytes();
          in.check(!isFull() && unread.length <= Page.BYTES - start, "a pipe");
          pages.add(
              ByteBuffer.allocate(Page.BYTES)
                  .put(start, unread)
                  .limit(start + unread.length)
                  .position(start));
        });
  }
}
