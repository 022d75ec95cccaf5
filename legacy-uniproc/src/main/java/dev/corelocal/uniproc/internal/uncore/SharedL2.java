package dev.corelocal.uniproc.internal.uncore;

import static java.util.Objects.requireNonNull;

import dev.corelocal.BadInputException;
import dev.corelocal.CurrentCore;
import dev.corelocal.Shared;
import dev.corelocal.SharedResource;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.MissLog;
import dev.corelocal.uniproc.spi.config.DeclaredKey;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one L2 and memory channel. Every core connects in cycle 0, before its first access, and the
 * first to do so has them built.
 */
@SharedResource
final class SharedL2 {
  @Shared private static final Map<String, String> settings = new HashMap<>();
  @Shared private static @Nullable L2Cache cache;
  @Shared private static int builderId;

  /** Once set, it stops each core at its next access, so that none runs on to no purpose. */
  @Shared private static @Nullable String mismatch;

  private SharedL2() {}

  /** Builds the L2 that a core's machine describes, or checks that it is the one that stands. */
  static void connect(int core, Machine machine) {
    if (cache == null) {
      cache = L2Cache.of(machine, CurrentCore.count());
      builderId = core;
      settings.putAll(settingsOf(machine));
    }
    for (Map.Entry<String, String> asked : settingsOf(machine).entrySet()) {
      String built = settings.get(asked.getKey());
      if (mismatch == null && !asked.getValue().equals(built)) {
        mismatch =
            "%s is %s on core %s but %s on core %s; cores share one L2, memory and clock, so give each the same value"
                .formatted(asked.getKey(), built, builderId, asked.getValue(), core);
      }
    }
    requireAgreement();
  }

  /** The frequency is among them because the L2 counts in the cores' cycles. */
  private static Map<String, String> settingsOf(Machine machine) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      if (parameter.key().startsWith("l2.")
          || parameter.key().startsWith("memory.")
          || parameter == Parameter.CORE_FREQUENCY) {
        values.put(parameter.key(), machine.text(parameter));
        // A lambda here would have the weaver make every caller of a Consumer resumable.
        for (DeclaredKey declared : machine.keysChosenBy(parameter)) {
          values.put(declared.key(), machine.text(declared));
        }
      }
    }
    return values;
  }

  /** As {@link L2Cache#read}. */
  static long read(int core, long address, long pc, long now) {
    requireAgreement();
    return requireNonNull(cache).read(core, address, pc, now);
  }

  /** As {@link L2Cache#writeBack}. */
  static void writeBack(int core, long address, long now) {
    requireAgreement();
    requireNonNull(cache).writeBack(core, address, now);
  }

  /** Takes the misses of a slice of a core's functional warm-up. */
  static void warm(int core, MissLog misses) {
    requireAgreement();
    misses.replay(requireNonNull(cache).warmedBy(core));
  }

  /** Returns what the L2's policies have counted for all cores. */
  static Counters counters() {
    Counters counters = new Counters();
    requireNonNull(cache).report(counters);
    return counters;
  }

  private static void requireAgreement() {
    if (mismatch != null) {
      throw new BadInputException(mismatch);
    }
  }
}
