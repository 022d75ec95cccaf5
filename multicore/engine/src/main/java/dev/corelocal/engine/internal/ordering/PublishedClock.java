package dev.corelocal.engine.internal.ordering;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * All that one lane tells the others: its clock, and the requests that its cores sent in this
 * round. One lane writes and any may read, without locks.
 *
 * <p>The clock is a promise that the lane's cores will do nothing shared at an earlier stamp. A
 * reader that has seen a clock also sees all that the lane did before it published that clock.
 */
public final class PublishedClock extends Padded implements ClockBound {
  /** Takes the requests that a reader copies from the log. */
  public interface RequestSink {
    void add(long stamp, int route, long request);
  }

  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int PADDING = 16;

  // The clock and the log's length share a cache line, so that one miss brings both.
  private static final int CLOCK = PADDING;
  private static final int LOG_LENGTH = CLOCK + 1;

  /** The writer's own length of the log, on a line that readers leave alone. */
  private static final int WRITTEN = LOG_LENGTH + PADDING;

  // What the writer last published, beside that.
  private static final int PUBLISHED_LENGTH = WRITTEN + 1;
  private static final int PUBLISHED_CLOCK = WRITTEN + 2;

  private static final int ENTRY_LENGTH = 3;

  private final ClockWaiters waiters = new ClockWaiters();

  private final long[] cells = new long[WRITTEN + PADDING];
  private volatile long[] log = new long[ENTRY_LENGTH * 256];

  /** Logs a request, which readers see from the next {@link #publish} on. */
  public void log(long stamp, int route, long request) {
    int length = (int) cells[WRITTEN];
    long[] entries = log;
    if (length == entries.length) {
      entries = Arrays.copyOf(entries, 2 * length);
      log = entries;
    }
    entries[length] = stamp;
    entries[length + 1] = route;
    entries[length + 2] = request;
    cells[WRITTEN] += ENTRY_LENGTH;
  }

  /** Writes only if there is news, since each write takes the cache line from its readers. */
  public void publish(long clock) {
    if (clock != cells[PUBLISHED_CLOCK] || cells[WRITTEN] != cells[PUBLISHED_LENGTH]) {
      cells[PUBLISHED_CLOCK] = clock;
      cells[PUBLISHED_LENGTH] = cells[WRITTEN];
      CELL.setRelease(cells, LOG_LENGTH, cells[WRITTEN]);
      CELL.setRelease(cells, CLOCK, clock);
      waiters.wakeUpTo(clock);
    }
  }

  @Override
  public boolean refresh() {
    return false;
  }

  @Override
  public long clock() {
    return (long) CELL.getAcquire(cells, CLOCK);
  }

  /** Has the calling thread unparked once the clock is at least {@code stamp}, perhaps late. */
  public void unparkAt(long stamp) {
    waiters.add(stamp);
  }

  /** Adds the requests from position {@code from} on to a sink, and returns the next position. */
  public int copyLog(int from, RequestSink sink) {
    int length = (int) (long) CELL.getAcquire(cells, LOG_LENGTH);
    long[] entries = log;
    for (int i = from; i < length; i += ENTRY_LENGTH) {
      sink.add(entries[i], (int) entries[i + 1], entries[i + 2]);
    }
    return length;
  }

  /** Starts a round with an empty log. No lane may be running. */
  public void reset(long clock) {
    cells[WRITTEN] = 0;
    publish(clock);
  }
}
