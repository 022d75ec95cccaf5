package dev.corelocal.runtime.ownership;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.ownership.spi.FactoryResults;
import dev.corelocal.runtime.ownership.spi.OwningCore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One call of a shared factory, which one thread makes inside the gate. A woven factory reads:
 *
 * <pre>{@code
 * SharedFactory call = SharedFactory.begin(NAME, argumentsIfRegisters);
 * try {
 *   return call.finish(call.skipsBody() ? null : body());
 * } finally {
 *   call.end();
 * }
 * }</pre>
 *
 * <p>A factory that <em>registers</em>, by changing core-local state or its arguments, has to run
 * on every core. A later core then finds the first core's object wherever it has put its own.
 */
public final class SharedFactory {
  private final CoreContext caller = CoreContext.current();
  private final String factory;
  private final @Nullable Object @Nullable [] argumentsIfRegisters;
  private final FactoryResults.Cursor cursor;
  private final Map<String, Long> callsBefore;
  private final long number;
  private final FactoryResults.@Nullable Result built;
  private final boolean wasBuildingForChip;
  private boolean hasReturned;

  private SharedFactory(String factory, @Nullable Object @Nullable [] argumentsIfRegisters) {
    this.factory = factory;
    this.argumentsIfRegisters = argumentsIfRegisters;
    // Outside a simulation, each call is the first.
    cursor =
        caller instanceof OwningCore
            ? ((OwningCore) caller).factoryCalls()
            : new FactoryResults().newCursor();
    number = cursor.calls.merge(factory, 1L, Long::sum);
    callsBefore = new HashMap<>(cursor.calls);
    built = cursor.results().get(factory, number);
    wasBuildingForChip = caller.buildForChip(true);
  }

  /**
   * Starts a call.
   *
   * @param factory the method's class, name and descriptor
   * @param argumentsIfRegisters null, unless the factory registers
   */
  public static SharedFactory begin(
      String factory, @Nullable Object @Nullable [] argumentsIfRegisters) {
    return new SharedFactory(factory, argumentsIfRegisters);
  }

  /** Starts a marked constructor, and throws if it would build an object for one core. */
  public static void checkCreation(String className) {
    CoreContext builder = CoreContext.current();
    if (builder instanceof OwningCore && !builder.buildsForChip()) {
      throw new IllegalStateException(
          "[CoreLocalFactory] A @Shared constructor of "
              + className
              + " is called by another constructor, a method reference or reflection, which cannot be given"
              + " the first core's object. Put @Shared on that constructor too, or on a static"
              + " method that makes that call.");
    }
  }

  /** Whether another core has built the result, and this one has nothing to do. */
  public boolean skipsBody() {
    return built != null && argumentsIfRegisters == null;
  }

  /** Takes what the body returned, boxed, and returns what the caller is to get. */
  @SuppressWarnings("ReferenceEquality") // Its equals is the simulator's code.
  public @Nullable Object finish(@Nullable Object own) {
    hasReturned = true;
    if (built == null) {
      cursor.results().put(factory, number, own, nestedCalls());
      return own;
    }
    if (argumentsIfRegisters == null) {
      built.nestedCalls.forEach((other, count) -> cursor.calls.merge(other, count, Long::sum));
    } else if (own != null && built.value != null && own != built.value) {
      Substitution substitution =
          new Substitution(factory.substring(0, factory.indexOf('(')), own, built.value);
      substitution.leaveOut(cursor.results().values());
      substitution.applyFrom(caller.holders());
      substitution.applyFrom(Arrays.asList(argumentsIfRegisters));
    }
    return built.value;
  }

  private Map<String, Long> nestedCalls() {
    Map<String, Long> nested = new HashMap<>(cursor.calls);
    nested.replaceAll((other, count) -> count - callsBefore.getOrDefault(other, 0L));
    nested.values().removeIf(count -> count == 0);
    return nested;
  }

  /** Ends the call. One that threw has built nothing, and does not count. */
  public void end() {
    caller.buildForChip(wasBuildingForChip);
    if (!hasReturned) {
      cursor.calls.replace(factory, number, number - 1);
    }
  }
}
