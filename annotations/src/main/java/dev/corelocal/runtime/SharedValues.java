package dev.corelocal.runtime;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks that all cores agree on an unmarked field whose initial value comes from core-local state.
 * Thread-safe.
 *
 * <p>It compares digests, because the first core's object may have changed by the time that another
 * core makes its own.
 */
public final class SharedValues {
  private static final Map<Slot, Map<String, Set<Long>>> DIGESTS = new ConcurrentHashMap<>();

  private SharedValues() {}

  /** Records a value that the first core gives to a field. */
  public static void record(@Nullable Object value, Slot owner, String field) {
    digests(owner, field).add(Digest.of(value));
  }

  /** Fails unless the first core gave the field a value like this one. */
  public static void compare(@Nullable Object value, Slot owner, String field) {
    if (!digests(owner, field).contains(Digest.of(value))) {
      throw new LinkageError(
          "[CoreLocalInitializer] "
              + field
              + " has one copy for all cores, but they initialise it differently."
              + " Mark it @CoreLocal, or @Shared to keep the first core's value.");
    }
  }

  private static Set<Long> digests(Slot owner, String field) {
    return DIGESTS
        .computeIfAbsent(owner, slot -> new ConcurrentHashMap<>())
        .computeIfAbsent(field, name -> ConcurrentHashMap.newKeySet());
  }
}
