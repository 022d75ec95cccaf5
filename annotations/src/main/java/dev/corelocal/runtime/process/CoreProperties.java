package dev.corelocal.runtime.process;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One core's system properties, and where it has read them. Thread-safe. */
final class CoreProperties {
  /** Whoever keeps a value reads it early, so a property that is read in a loop costs little. */
  private static final int MOST_READS_KEPT = 16;

  /** One read of a property. */
  static final class Read {
    final CallStack stack = new CallStack();
    final @Nullable String value;

    Read(@Nullable String value) {
      this.value = value;
    }
  }

  private final Map<String, List<Read>> reads = new HashMap<>();
  private @Nullable Properties values;

  /** Returns the core's properties, which start as a copy of the JVM's. */
  synchronized Properties values() {
    if (values == null) {
      values = (Properties) RoutedProperties.ofJvm().clone();
    }
    return values;
  }

  synchronized void replace(@Nullable Properties replacement) {
    values = replacement;
  }

  /** Follows a change of the JVM's properties that is meant for all cores. */
  synchronized void repeat(Function<Properties, @Nullable Object> change) {
    if (values != null) {
      Object unused = change.apply(values);
    }
  }

  synchronized @Nullable String read(String key) {
    String value = values().getProperty(key);
    List<Read> earlier = reads.computeIfAbsent(key, unused -> new ArrayList<>());
    if (earlier.size() < MOST_READS_KEPT) {
      earlier.add(new Read(value));
    }
    return value;
  }

  synchronized Set<String> keysRead() {
    return new HashSet<>(reads.keySet());
  }

  synchronized List<Read> readsOf(String key) {
    return new ArrayList<>(reads.getOrDefault(key, Collections.emptyList()));
  }
}
