package dev.corelocal.uniproc.spi.stats;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A reading of named counters, such as {@code l1d.misses}, in the order they were added. */
public final class Counters {
  private final Map<String, Long> counts = new LinkedHashMap<>();

  /** Creates a reading with no counters. */
  public Counters() {}

  /** Adds to a counter, which starts at zero. */
  public void add(String name, long count) {
    counts.merge(name, count, Long::sum);
  }

  /** Adds what a core counts for all its threads to the first's reading, and zeros to another's. */
  public void addShared(Counters ofCore, boolean isFirstThread) {
    ofCore.counts.forEach((name, count) -> add(name, isFirstThread ? count : 0));
  }

  /** Returns a counter, which is zero if nothing was added to it. */
  public long get(String name) {
    return counts.getOrDefault(name, 0L);
  }

  /** Returns one counter divided by another, or zero if that is zero. */
  public double ratio(String numerator, String denominator) {
    return get(denominator) == 0 ? 0 : (double) get(numerator) / get(denominator);
  }

  /** Returns what has been counted since an earlier reading of the same counters. */
  public Counters since(Counters earlier) {
    Counters difference = new Counters();
    counts.forEach((name, count) -> difference.add(name, count - earlier.get(name)));
    return difference;
  }

  /** Returns a view of all the counters. */
  public Map<String, Long> asMap() {
    return Collections.unmodifiableMap(counts);
  }
}
