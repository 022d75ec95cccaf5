package dev.corelocal.engine;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Books the cycles of a resource that serves one request at a time, for requests that come out of
 * time order, as in {@link Mode#RELAXED}. Thread-safe and lock-free.
 *
 * <p>A counter of the next free cycle would make a core that lags queue behind the bookings of one
 * that leads. This keeps a calendar instead, in which a late request still finds the gaps.
 */
public final class SlotScheduler {
  /** A word of the calendar has a bit for each slot of a page, below that page's number. */
  private static final int PAGE_SLOTS = Integer.SIZE;

  private static final long LONGEST_MEMORY = 1L << 30;

  private final AtomicLongArray pages;

  /**
   * Creates an empty calendar.
   *
   * @param memory how far apart two bookings may be in time. A slot further than this behind the
   *     latest booking may be forgotten, and then counts as free.
   */
  public SlotScheduler(long memory) {
    if (memory < 1 || memory > LONGEST_MEMORY) {
      throw new IllegalArgumentException("a calendar's memory is from 1 to 2^30, not " + memory);
    }
    pages = new AtomicLongArray(2 * Integer.highestOneBit((int) (memory / PAGE_SLOTS) + 1));
  }

  /**
   * Books {@code length} slots in a row, and returns the first. That is the earliest fit from
   * {@code earliest} on, unless another thread is booking the same slots at that moment.
   */
  public long book(long earliest, int length) {
    if (earliest < 0 || length < 1) {
      throw new IllegalArgumentException("cannot book " + length + " slots from " + earliest);
    }
    long start = earliest;
    long next = start;
    while (next < start + length) {
      long end = Math.min(start + length, pageEnd(next));
      long free = claim(next, end);
      if (free == next) {
        next = end;
      } else {
        release(start, next);
        start = free;
        next = free;
      }
    }
    return start;
  }

  /**
   * Claims slots of one page. Returns {@code from} if it did, and otherwise the next slot at which
   * a booking might start.
   */
  private long claim(long from, long to) {
    int page = pageOf(from);
    int wanted = bits(from, to);
    while (true) {
      long word = pages.get(indexOf(page));
      // A word with no booking belongs to any page.
      int age = (int) word == 0 ? 1 : page - (int) (word >>> PAGE_SLOTS);
      if (age < 0) {
        return from;
      }
      int booked = age == 0 ? (int) word : 0;
      if ((booked & wanted) != 0) {
        int afterClash = PAGE_SLOTS - Integer.numberOfLeadingZeros(booked & wanted);
        long bookedFromThere = Integer.toUnsignedLong(booked) >>> afterClash;
        return from - from % PAGE_SLOTS + afterClash + Long.numberOfTrailingZeros(~bookedFromThere);
      }
      if (pages.compareAndSet(indexOf(page), word, word(page, booked | wanted))) {
        return from;
      }
    }
  }

  /** Gives back the slots of a booking that ran into another. */
  private void release(long from, long to) {
    for (long next = from; next < to; next = pageEnd(next)) {
      int page = pageOf(next);
      long mine = Integer.toUnsignedLong(bits(next, Math.min(to, pageEnd(next))));
      pages.getAndUpdate(
          indexOf(page), word -> (int) (word >>> PAGE_SLOTS) == page ? word & ~mine : word);
    }
  }

  /** Page numbers wrap around, and are compared by their difference. */
  private static int pageOf(long slot) {
    return (int) (slot / PAGE_SLOTS);
  }

  private static long pageEnd(long slot) {
    return slot - slot % PAGE_SLOTS + PAGE_SLOTS;
  }

  private int indexOf(int page) {
    return page & (pages.length() - 1);
  }

  private static int bits(long from, long to) {
    return (int) (((1L << (to - from)) - 1) << (from % PAGE_SLOTS));
  }

  private static long word(int page, int booked) {
    return (long) page << PAGE_SLOTS | Integer.toUnsignedLong(booked);
  }
}
