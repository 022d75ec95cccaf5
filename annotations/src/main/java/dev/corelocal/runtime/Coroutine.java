package dev.corelocal.runtime;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A core's stack while the core is off its thread. Only the thread that has mounted it may use it.
 *
 * <p>To suspend, the innermost call pushes a {@link Continuation} and returns. Each caller sees
 * that the coroutine {@linkplain #isUnwinding is unwinding}, pushes its live values and a
 * continuation of its own, and returns too. To resume, each continuation pops its values and calls
 * the next.
 *
 * <p>That is sound only if every frame on the stack takes part. So a caller says which method it
 * {@linkplain #expect expects} to run, and a method gets the coroutine from {@link #enter} only if
 * it is that one. Below any other frame, such as the JDK's, methods get null and pass nothing on.
 */
public final class Coroutine extends Padding {
  /** Is mounted on a thread that runs no core. It never expects a method. */
  static final Coroutine NONE = new Coroutine(CoreContext.NO_CORE);

  private static final int INITIAL_CAPACITY = 64;

  final ThreadState threadState;

  private final CoreContext context;

  private long expected = CallTarget.NONE;
  private boolean unwinding;
  private long[] primitives = new long[INITIAL_CAPACITY];
  private int primitiveCount;
  private @Nullable Object[] references = new Object[INITIAL_CAPACITY];
  private int referenceCount;

  /** Creates the coroutine of a core, with nothing saved. */
  public Coroutine(CoreContext context) {
    this.context = context;
    this.threadState = new ThreadState(context);
  }

  static Coroutine mounted() {
    Thread thread = Thread.currentThread();
    return thread instanceof ContextThread ? ((ContextThread) thread).coroutine : NONE;
  }

  // What the engine calls.

  /** Makes the calling thread, a {@link CoreThread}, act for the core. */
  public void mount() {
    CoreThread thread = (CoreThread) Thread.currentThread();
    thread.bind(context);
    thread.coroutine = this;
    unwinding = false;
    threadState.restore();
  }

  /**
   * Takes the core's locks and thread-local values off the calling thread.
   *
   * @return false if the core has left some other mark on it, so that no other core may have it
   */
  public boolean unmount() {
    ((CoreThread) Thread.currentThread()).coroutine = NONE;
    return threadState.save();
  }

  /** Returns the call that ties the core to its thread for now, or null if it is free to leave. */
  public @Nullable String pinnedBy() {
    return threadState.pinnedBy();
  }

  /** Whether there is a {@linkplain #pop continuation} to resume. */
  public boolean isSuspended() {
    return referenceCount > 0;
  }

  // What a resumable method does as it runs. Each stays small enough for the JIT to inline.

  /** Starts a method, and returns the coroutine if the method can suspend it. */
  public static @Nullable Coroutine enter(long methodId) {
    Coroutine coroutine = mounted();
    if (coroutine.expected != methodId) {
      return null;
    }
    coroutine.expected = CallTarget.NONE;
    return coroutine;
  }

  /** Precedes a call of the method that has this {@linkplain CallTarget#idOf id}. */
  public static void expect(@Nullable Coroutine coroutine, long methodId) {
    if (coroutine != null) {
      coroutine.expected = methodId;
    }
  }

  /** Precedes a virtual call. */
  public static void expect(
      @Nullable Object receiver, @Nullable Coroutine coroutine, CallTarget target) {
    if (coroutine != null && receiver != null) {
      coroutine.expected = target.idFor(receiver);
    }
  }

  /** Follows a call, and returns whether the caller is to save itself and return. */
  public static boolean isUnwinding(@Nullable Coroutine coroutine) {
    return coroutine != null && coroutine.unwinding;
  }

  /** Starts a class's initialiser, which the JVM may run between a call and the method called. */
  public static long beginInitializer() {
    long methodId = mounted().expected;
    endInitializer(CallTarget.NONE);
    return methodId;
  }

  /** Ends a class's initialiser, given what {@link #beginInitializer} returned. */
  public static void endInitializer(long methodId) {
    Coroutine coroutine = mounted();
    if (coroutine != NONE) {
      coroutine.expected = methodId;
    }
  }

  // Saving. The value comes first, since it may be on the operand stack already.

  /** Saves a value. */
  public static void push(long value, Coroutine coroutine) {
    if (coroutine.primitiveCount == coroutine.primitives.length) {
      coroutine.primitives = Arrays.copyOf(coroutine.primitives, 2 * coroutine.primitiveCount);
    }
    coroutine.primitives[coroutine.primitiveCount++] = value;
  }

  /** Saves a value. */
  public static void push(int value, Coroutine coroutine) {
    push((long) value, coroutine);
  }

  /** Saves a value. */
  public static void push(float value, Coroutine coroutine) {
    push(Float.floatToRawIntBits(value), coroutine);
  }

  /** Saves a value. */
  public static void push(double value, Coroutine coroutine) {
    push(Double.doubleToRawLongBits(value), coroutine);
  }

  /** Saves a value. */
  public static void push(@Nullable Object value, Coroutine coroutine) {
    if (coroutine.referenceCount == coroutine.references.length) {
      coroutine.references = Arrays.copyOf(coroutine.references, 2 * coroutine.referenceCount);
    }
    coroutine.references[coroutine.referenceCount++] = value;
  }

  /** Ends the saving of a call, which must then return. */
  public void suspend(Continuation rest) {
    push(rest, this);
    unwinding = true;
  }

  // Restoring, in the opposite order.

  /** Returns the rest of the outermost call that is still saved. */
  public Continuation pop() {
    return (Continuation) Objects.requireNonNull(popReference());
  }

  /** Restores a value. */
  public long popLong() {
    return primitives[--primitiveCount];
  }

  /** Restores a value. */
  public int popInt() {
    return (int) popLong();
  }

  /** Restores a value. */
  public float popFloat() {
    return Float.intBitsToFloat(popInt());
  }

  /** Restores a value. */
  public double popDouble() {
    return Double.longBitsToDouble(popLong());
  }

  /** Restores a value. */
  public @Nullable Object popReference() {
    return references[--referenceCount];
  }
}
