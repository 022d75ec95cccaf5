package dev.corelocal.processor.internal.check;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A weak identity map from objects to their shadow state. Every array access of the simulator looks
 * here, so a look-up takes no lock and allocates nothing.
 */
final class ShadowTable {
  private static final int LEAST_BUCKETS = 1 << 12;

  private static final class Entry extends WeakReference<Object> {
    final ShadowState shadow;
    final @Nullable Entry next;

    Entry(Object object, ShadowState shadow, @Nullable Entry next) {
      super(object);
      this.shadow = shadow;
      this.next = next;
    }
  }

  private volatile AtomicReferenceArray<@Nullable Entry> buckets =
      new AtomicReferenceArray<>(LEAST_BUCKETS);
  private int entries;

  @Nullable ShadowState get(@Nullable Object object) {
    if (object == null) {
      return null;
    }
    AtomicReferenceArray<@Nullable Entry> table = buckets;
    for (Entry entry = table.get(bucket(table, object)); entry != null; entry = entry.next) {
      // Before its last tier, the JIT makes refersTo a native call.
      if (entry.get() == object) {
        return entry.shadow;
      }
    }
    return null;
  }

  /** Adds a state unless the object has one, and returns the one that it has now. */
  synchronized ShadowState add(Object object, ShadowState shadow) {
    ShadowState present = get(object);
    if (present != null) {
      return present;
    }
    if (entries > buckets.length() / 2) {
      rebuild();
    }
    link(buckets, object, shadow);
    entries++;
    return shadow;
  }

  /** Drops the entries of dead objects, and leaves room for as many again as are alive. */
  private void rebuild() {
    List<Entry> alive = new ArrayList<>();
    for (int index = 0; index < buckets.length(); index++) {
      for (Entry entry = buckets.get(index); entry != null; entry = entry.next) {
        if (!entry.refersTo(null)) {
          alive.add(entry);
        }
      }
    }
    entries = alive.size();
    AtomicReferenceArray<@Nullable Entry> table =
        new AtomicReferenceArray<>(Math.max(LEAST_BUCKETS, Integer.highestOneBit(3 * entries) * 2));
    for (Entry entry : alive) {
      Object object = entry.get();
      if (object != null) {
        link(table, object, entry.shadow);
      }
    }
    buckets = table;
  }

  private static void link(
      AtomicReferenceArray<@Nullable Entry> table, Object object, ShadowState shadow) {
    int bucket = bucket(table, object);
    table.set(bucket, new Entry(object, shadow, table.get(bucket)));
  }

  private static int bucket(AtomicReferenceArray<@Nullable Entry> table, Object object) {
    return System.identityHashCode(object) & (table.length() - 1);
  }
}
