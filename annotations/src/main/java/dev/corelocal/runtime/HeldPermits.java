package dev.corelocal.runtime;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The semaphores and ownerless locks that one core has taken and not released. Only that core may
 * change it. Another thread reads it safely, and truly if the core stands still.
 */
final class HeldPermits {
  /** A permit that serves as a signal is never given back, so the oldest are forgotten. */
  private static final int MOST_HELD = 16;

  private final @Nullable Object[] synchronizers = new Object[MOST_HELD];
  private final String[] places = new String[MOST_HELD];
  private int count;

  void add(Object synchronizer, String place) {
    if (count == MOST_HELD) {
      removeAt(0);
    }
    places[count] = place;
    synchronizers[count++] = synchronizer;
  }

  void remove(Object synchronizer) {
    for (int index = count - 1; index >= 0; index--) {
      if (synchronizers[index] == synchronizer) {
        removeAt(index);
        return;
      }
    }
  }

  private void removeAt(int index) {
    count--;
    System.arraycopy(synchronizers, index + 1, synchronizers, index, count - index);
    System.arraycopy(places, index + 1, places, index, count - index);
    synchronizers[count] = null;
  }

  void addTo(Map<Object, String> placesBySynchronizer) {
    for (int index = 0; index < MOST_HELD; index++) {
      Object synchronizer = synchronizers[index];
      if (synchronizer != null) {
        placesBySynchronizer.put(synchronizer, String.valueOf(places[index]));
      }
    }
  }
}
