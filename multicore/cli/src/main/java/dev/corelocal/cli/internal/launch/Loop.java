package dev.corelocal.cli.internal.launch;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Simulation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One core's main loop between two iterations. The public members are for the code that {@code
 * LoopRewriter} writes.
 *
 * <p>The simulator's own thread runs the first iteration. It then waits in {@link #suspend} while
 * workers call {@link #iterate}, and goes on with what the loop's method returned or threw.
 */
public final class Loop {
  private static final int FROM_THE_START = -1;

  /** The loops of the cores that are running, by core id. */
  private static final @Nullable Loop[] BY_CORE = new Loop[Simulation.MAX_CORES];

  private final Consumer<Loop> onHandOver;
  private long[] primitives = new long[32];
  private @Nullable Object[] references = new Object[32];

  // These are set while the workers have the loop.
  private @Nullable MethodHandle resumption;
  private @Nullable Object placeholder;
  private CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();

  private int point = FROM_THE_START;
  private boolean resuming;
  private boolean suspended;

  private Loop(Consumer<Loop> onHandOver) {
    this.onHandOver = onHandOver;
  }

  /** Gives the calling core a loop. {@code onHandOver} is told when workers may iterate it. */
  static void install(Consumer<Loop> onHandOver) {
    BY_CORE[Core.currentId()] = new Loop(onHandOver);
  }

  /**
   * Returns the core's loop, or null in a call from within an iteration, which must not suspend.
   */
  public static @Nullable Loop enter() {
    Loop loop = requireNonNull(BY_CORE[Core.currentId()]);
    boolean nested = loop.resumption != null && !loop.resuming;
    loop.resuming = false;
    return nested ? null : loop;
  }

  /** Returns which of its loops the method is to go on with, if any. */
  public static int resumePoint(@Nullable Loop loop) {
    return loop == null ? FROM_THE_START : loop.point;
  }

  /** Ends an iteration, and returns what {@code method} is to return. */
  public @Nullable Object suspend(int point, MethodHandle method) throws Throwable {
    this.point = point;
    if (resumption != null) {
      suspended = true;
      return placeholder;
    }
    resumption = withoutArguments(method);
    placeholder = zeroOf(method.type().returnType());
    CompletableFuture<@Nullable Object> awaited = new CompletableFuture<>();
    outcome = awaited;
    onHandOver.accept(this);
    try {
      return awaited.join();
    } catch (CompletionException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** The method takes its locals from here, so any arguments will do, but for a receiver. */
  private MethodHandle withoutArguments(MethodHandle method) {
    Object[] arguments = method.type().parameterList().stream().map(Loop::zeroOf).toArray();
    if (arguments.length > 0 && method.type().parameterType(0).isInstance(references[0])) {
      arguments[0] = references[0];
    }
    return MethodHandles.insertArguments(method.asFixedArity(), 0, arguments)
        .asType(MethodType.methodType(Object.class));
  }

  private static @Nullable Object zeroOf(Class<?> type) {
    return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
  }

  /** Runs one iteration. Returns false when the loop has gone back to the simulator's thread. */
  boolean iterate() {
    resuming = true;
    suspended = false;
    Object result = null;
    Throwable failure = null;
    try {
      result = (Object) requireNonNull(resumption).invokeExact();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    if (suspended) {
      return true;
    }
    resumption = null;
    point = FROM_THE_START;
    if (failure == null) {
      outcome.complete(result);
    } else {
      outcome.completeExceptionally(new CompletionException(failure));
    }
    return false;
  }

  /** Saves a local. */
  public void save(int slot, long value) {
    if (slot >= primitives.length) {
      primitives = Arrays.copyOf(primitives, 2 * slot);
    }
    primitives[slot] = value;
  }

  /** Saves a local. */
  public void save(int slot, int value) {
    save(slot, (long) value);
  }

  /** Saves a local. */
  public void save(int slot, float value) {
    save(slot, Float.floatToRawIntBits(value));
  }

  /** Saves a local. */
  public void save(int slot, double value) {
    save(slot, Double.doubleToRawLongBits(value));
  }

  /** Saves a local. */
  public void save(int slot, @Nullable Object value) {
    if (slot >= references.length) {
      references = Arrays.copyOf(references, 2 * slot);
    }
    references[slot] = value;
  }

  /** Returns a saved local. */
  public long longAt(int slot) {
    return primitives[slot];
  }

  /** Returns a saved local. */
  public int intAt(int slot) {
    return (int) primitives[slot];
  }

  /** Returns a saved local. */
  public float floatAt(int slot) {
    return Float.intBitsToFloat(intAt(slot));
  }

  /** Returns a saved local. */
  public double doubleAt(int slot) {
    return Double.longBitsToDouble(primitives[slot]);
  }

  /** Returns a saved local. */
  public @Nullable Object referenceAt(int slot) {
    return references[slot];
  }
}
