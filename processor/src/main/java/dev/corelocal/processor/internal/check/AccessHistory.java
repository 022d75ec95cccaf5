package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.spi.report.Access;
import dev.corelocal.processor.spi.report.Conflict;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * Which cores have accessed one location. Immutable and interned, so a location costs one
 * reference.
 *
 * <p>For each of the four kinds of access it keeps the first one of the two lowest cores. Two are
 * enough to show any conflict, and which they are does not depend on timing.
 */
final class AccessHistory {
  private static final int KINDS = 4;
  private static final ConcurrentMap<AccessHistory, AccessHistory> INTERNED =
      new ConcurrentHashMap<>();

  static final AccessHistory EMPTY = new AccessHistory(new Access[2 * KINDS]);

  private final @Nullable Access[] accesses;

  private AccessHistory(@Nullable Access[] accesses) {
    this.accesses = accesses;
  }

  /** Returns this same history if the access tells nothing new. */
  AccessHistory with(int core, boolean writes, boolean inResource, String place) {
    int pair = (writes ? 4 : 0) + (inResource ? 2 : 0);
    Access lowest = accesses[pair];
    Access second = accesses[pair + 1];
    if ((lowest != null && lowest.core() == core) || (second != null && second.core() <= core)) {
      return this;
    }
    Access access = new Access(core, writes, inResource, place);
    boolean isLowest = lowest == null || core < lowest.core();
    @Nullable Access[] longer = accesses.clone();
    longer[pair] = isLowest ? access : lowest;
    longer[pair + 1] = isLowest ? lowest : access;
    return INTERNED.computeIfAbsent(new AccessHistory(longer), history -> history);
  }

  boolean hasWrite() {
    return Arrays.stream(accesses).anyMatch(access -> access != null && access.writes());
  }

  /** Returns a conflict between a write here and an access in a history, which may be this one. */
  Optional<Conflict> conflictWith(AccessHistory others) {
    Conflict least = null;
    for (Access write : accesses) {
      if (write == null || !write.writes()) {
        continue;
      }
      for (Access other : others.accesses) {
        if (other != null
            && other.core() != write.core()
            && !(write.inResource() && other.inResource())) {
          Conflict found = new Conflict(write, other);
          least = least == null ? found : Conflict.least(least, found);
        }
      }
    }
    return Optional.ofNullable(least);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AccessHistory history && Arrays.equals(accesses, history.accesses);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(accesses);
  }
}
