package dev.corelocal.runtime.ownership;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.ownership.spi.Callback;
import dev.corelocal.runtime.ownership.spi.OwningCore;
import java.lang.invoke.MethodHandles.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls to give an object its owner, and to act on that. Thread-safe.
 *
 * <p>An owner is the core that built the object, or null for an object of the whole chip.
 */
public final class Owners {
  /** The field in which a woven class keeps each object's owner. */
  public static final String FIELD = "corelocal$owner";

  /** Stands for the least latency of a class that has no callbacks. */
  public static final int NO_CALLBACKS = 0;

  private Owners() {}

  /** Returns the owner of the object that the caller is constructing. */
  public static @Nullable Object ofNewObject(int leastLatency) {
    CoreContext builder = CoreContext.current();
    if (!(builder instanceof OwningCore) || builder.buildsForChip()) {
      return null;
    }
    if (leastLatency != NO_CALLBACKS) {
      ((OwningCore) builder).expectCallbacks(leastLatency);
    }
    return builder;
  }

  /**
   * Says whether what the caller builds from now on is the chip's, and returns what held before.
   */
  public static boolean buildForChip(boolean forChip) {
    return CoreContext.current().buildForChip(forChip);
  }

  /** Starts a callback, and returns whether it has to be {@linkplain #post posted}. */
  public static boolean isAnotherCore(@Nullable Object owner) {
    return owner != null && owner != CoreContext.current() && isRunning((OwningCore) owner);
  }

  /** An object can outlive its run, and is then anybody's. */
  private static boolean isRunning(OwningCore owner) {
    CoreContext caller = CoreContext.current();
    return caller instanceof OwningCore
        ? ((OwningCore) caller).isOnChipWith(owner)
        : !owner.hasEnded();
  }

  /**
   * Has an object's owner run a callback later.
   *
   * @param method its name and descriptor, in the class that made the lookup
   * @param operands the object, and then the arguments
   */
  public static void post(
      Object owner, int latency, Lookup lookup, String method, @Nullable Object[] operands) {
    Callback call = Callback.of(lookup, method, operands);
    CoreContext caller = CoreContext.current();
    if (!(caller instanceof OwningCore)) {
      throw new IllegalStateException(
          String.format(
              "[CoreLocalCallback] %s of core %s is called by code that belongs to no core, such as"
                  + " a port's responder or an interval action, so the call has no time."
                  + " Call it from a core, or from a @SharedResource.",
              call, ((OwningCore) owner).coreId()));
    }
    ((OwningCore) caller).post((OwningCore) owner, latency, call);
  }

  /** Starts a resource that orders the chip's objects alone, and returns whether this is one. */
  public static boolean isChip(@Nullable Object owner, String resource) {
    if (owner != null && owner != CoreContext.current()) {
      checkInResource((OwningCore) owner, resource);
    }
    return owner == null;
  }

  /** A shared cache may ask a core's cache something. Any other caller shares it unawares. */
  private static void checkInResource(OwningCore owner, String resource) {
    CoreContext context = CoreContext.current();
    OwningCore caller = context instanceof OwningCore ? (OwningCore) context : null;
    if (caller != null && caller.isOnChipWith(owner) && !caller.isInResource()) {
      throw new IllegalStateException(
          String.format(
              "[CoreLocalResource] Core %s calls %s on an object that core %s built for itself,"
                  + " which sharedObjectsOnly does not order. Build the object in a @Shared"
                  + " factory method, or remove sharedObjectsOnly.",
              caller.coreId(), resource, owner.coreId()));
    }
  }

  /** Precedes a write to an instance field that is the clock. */
  public static void useClockOf(Object object, String field) {
    CoreContext writer = CoreContext.current();
    if (writer instanceof OwningCore) {
      ((OwningCore) writer).useClockOf(object, field);
    }
  }
}
