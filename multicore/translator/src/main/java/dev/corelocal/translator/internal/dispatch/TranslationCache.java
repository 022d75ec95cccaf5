package dev.corelocal.translator.internal.dispatch;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The translations that processes share. They are found by address and compared with the process's
 * own code, so it does not matter from which file that came. Thread-safe.
 */
public final class TranslationCache {
  /** The JVM has room for the machine code of some tens of thousands of regions. */
  private static final int MOST_ADDRESSES = 1 << 15;

  private static final int MOST_AT_ONE_ADDRESS = 8;

  private final Map<Long, List<Translation>> byEntry = new ConcurrentHashMap<>();

  /** Returns the translations that start at an address, from the newest. */
  List<Translation> at(long pc) {
    return byEntry.getOrDefault(pc, List.of());
  }

  void add(Translation translation) {
    if (byEntry.size() >= MOST_ADDRESSES) {
      byEntry.clear();
    }
    byEntry.merge(
        translation.region().entry(),
        List.of(translation),
        (older, newer) ->
            Stream.concat(newer.stream(), older.stream()).limit(MOST_AT_ONE_ADDRESS).toList());
  }

  /** Returns how many translations it holds. */
  public int size() {
    return byEntry.values().stream().mapToInt(List::size).sum();
  }
}
