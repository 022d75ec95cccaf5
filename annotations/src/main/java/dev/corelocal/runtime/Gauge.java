package dev.corelocal.runtime;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows what is found under one name from reading to reading: a count, a collection, or an object
 * with counters. It goes by the name and not by the object, so a simulator may replace either.
 */
final class Gauge {
  /** Ends a chain of objects long before it could overflow the stack. */
  private static final int MOST_DEPTH = 16;

  private final Totals totals;
  private final String name;
  private final @Nullable Gauge parent;

  /** By field or by key. */
  private final Map<Object, Gauge> members = new HashMap<>();

  private final List<Gauge> elements = new ArrayList<>();

  /** Null until a count has been found here, or in a collection here. */
  private Totals.@Nullable Total total;

  private long lastCount;

  /** The object whose counters are being read. */
  private @Nullable Object visited;

  Gauge(Totals totals, String name, @Nullable Gauge parent) {
    this.totals = totals;
    this.name = name;
    this.parent = parent;
  }

  /** Adds what has been counted since the last reading to the totals. */
  void read(@Nullable Object value) {
    if (value instanceof Long || value instanceof AtomicLong || value instanceof LongAdder) {
      readCount(((Number) value).longValue(), Long.SIZE);
    } else if (value instanceof Integer || value instanceof AtomicInteger) {
      readCount(((Number) value).longValue(), Integer.SIZE);
    } else if (value instanceof Short) {
      readCount((Short) value, Short.SIZE);
    } else if (value instanceof AtomicLongArray) {
      readElements(((AtomicLongArray) value).length(), ((AtomicLongArray) value)::get);
    } else if (value instanceof AtomicIntegerArray) {
      readElements(((AtomicIntegerArray) value).length(), ((AtomicIntegerArray) value)::get);
    } else if (value != null && value.getClass().isArray()) {
      readElements(Array.getLength(value), index -> Array.get(value, index));
    } else if (value instanceof List && isOfTheJdk(value)) {
      Object[] copy = ((List<?>) value).toArray();
      readElements(copy.length, index -> copy[index]);
    } else if (value instanceof Map && isOfTheJdk(value)) {
      ((Map<?, ?>) value).forEach(this::readEntry);
    } else if (value != null && mayVisit(value)) {
      readObject(value);
    }
  }

  /** The methods of a simulator's own class could change its results, so they are never called. */
  private static boolean isOfTheJdk(Object value) {
    return value.getClass().getClassLoader() == null;
  }

  private void readCount(long count, int bits) {
    int unusedBits = Long.SIZE - bits;
    long wrappedGrowth = (count - lastCount) << unusedBits >> unusedBits;
    lastCount = count;
    add(wrappedGrowth >= 0 ? wrappedGrowth : Math.max(count, 0));
  }

  /** A collection of counts also counts their sum. An object's counters have none. */
  private void add(long growth) {
    if (total == null) {
      total = totals.named(name);
    }
    total.value += growth;
    if (parent != null && parent.visited == null) {
      parent.add(growth);
    }
  }

  private void readElements(int length, IntFunction<@Nullable Object> values) {
    for (int index = 0; index < length; index++) {
      if (index == elements.size()) {
        elements.add(child(Integer.toString(index)));
      }
      elements.get(index).read(values.apply(index));
    }
  }

  private void readEntry(@Nullable Object key, @Nullable Object value) {
    if (key instanceof Enum) {
      members.computeIfAbsent(key, constant -> child(((Enum<?>) constant).name())).read(value);
    } else if (key instanceof String || key instanceof Integer || key instanceof Long) {
      members.computeIfAbsent(key, word -> child(word.toString())).read(value);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Its equals is the simulator's code.
  private boolean mayVisit(Object object) {
    int depth = 0;
    for (Gauge above = parent; above != null; above = above.parent) {
      if (above.visited == object || ++depth == MOST_DEPTH) {
        return false;
      }
    }
    return true;
  }

  private void readObject(Object object) {
    visited = object;
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (CounterField field : CounterField.of(type)) {
        if (field.home == CounterField.Home.INSTANCE) {
          members
              .computeIfAbsent(field, unused -> child(field.counterName))
              .read(field.valueIn(object));
        }
      }
    }
    visited = null;
  }

  private Gauge child(String word) {
    return new Gauge(totals, name + "." + word, this);
  }
}
