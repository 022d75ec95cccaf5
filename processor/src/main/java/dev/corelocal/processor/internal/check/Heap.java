package dev.corelocal.processor.internal.check;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The objects that statics lead to, or once did. */
final class Heap {
  private static final WatchTable WATCHES = new WatchTable();

  private record Reached(Object object, Route route) {}

  private Heap() {}

  static @Nullable Watch watchOf(@Nullable Object object) {
    return WATCHES.get(object);
  }

  /** Counts accesses to a view, such as an iterator, as accesses to what it shows. */
  static void addView(Object view, Watch watch) {
    WATCHES.add(view, watch);
  }

  /**
   * Watches an object and all that it leads to. This precedes the store that lets other cores see
   * it, so none of their accesses is missed.
   */
  static void publish(@Nullable Object value, Route route) {
    if (value == null || !claim(value, route)) {
      return;
    }
    Caller caller = Caller.current();
    caller.exemptions++;
    try {
      Deque<Reached> pending = new ArrayDeque<>();
      for (Reached next = new Reached(value, route); next != null; next = pending.poll()) {
        Route further = next.route().further();
        Shape.of(next.object())
            .forEachReference(
                next.object(),
                part -> {
                  if (part != null && claim(part, further)) {
                    pending.add(new Reached(part, further));
                  }
                });
      }
    } finally {
      caller.exemptions--;
    }
  }

  /** Returns whether the route is the object's first or its best so far. */
  private static boolean claim(Object object, Route route) {
    Shape shape = Shape.of(object);
    if (!shape.matters()) {
      return false;
    }
    Watch watch = WATCHES.get(object);
    if (watch != null) {
      return watch.offer(route);
    }
    boolean isArray = object.getClass().isArray();
    Watch fresh = new Watch(route, isArray ? Array.getLength(object) : shape.fields(), isArray);
    watch = WATCHES.add(object, fresh);
    return watch == fresh || watch.offer(route);
  }
}
