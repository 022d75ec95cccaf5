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
 * {@linkplain #expect expects} to run, and a method learns from {@link #enter} whether it is that
 * one. Below any other frame, such as the JDK's, no method is expected, and none expects another.
 *
 * <p>What a running method asks about is kept in the thread, which it needs for its holders anyway.
 * One more object would take one more register, and cost a hot loop a tenth of its speed.
 */
public final class Coroutine extends Padding {
  /** The most values that one {@code push} saves. */
  public static final int MOST_VALUES_PER_PUSH = 4;

  private static final int INITIAL_CAPACITY = 64;

  /** If not, no method can suspend, and the JIT drops the checks. A core then waits on a thread. */
  private static final boolean ENABLED =
      !"false".equals(System.getProperty("corelocal.coroutines"));

  final ThreadState threadState;

  private final CoreContext context;

  private long[] primitives = new long[INITIAL_CAPACITY];
  private int primitiveCount;
  private @Nullable Object[] references = new Object[INITIAL_CAPACITY];
  private int referenceCount;

  /** Creates the coroutine of a core, with nothing saved. */
  public Coroutine(CoreContext context) {
    this.context = context;
    this.threadState = new ThreadState(context);
  }

  /** Returns the coroutine of the core that the calling thread runs, if it runs one. */
  static @Nullable Coroutine mounted() {
    Thread thread = Thread.currentThread();
    return thread instanceof ContextThread ? ((ContextThread) thread).coroutine : null;
  }

  /** Returns the calling thread, which is known to run a core. */
  private static ContextThread carrier() {
    return (ContextThread) Thread.currentThread();
  }

  // What the engine calls.

  /** Makes the calling thread, a {@link CoreThread}, act for the core. */
  public void mount() {
    ContextThread thread = carrier();
    thread.setContext(context);
    thread.coroutine = this;
    threadState.restore();
  }

  /** Starts to unwind the stack. The innermost call must then return. */
  public void suspend(Continuation rest) {
    reserveReferences(1)[referenceCount++] = rest;
    carrier().isUnwinding = true;
  }

  /**
   * Takes the core's locks and thread-local values off the calling thread.
   *
   * @return false if the core has left some other mark on it, so that no other core may have it
   */
  public boolean unmount() {
    ContextThread thread = carrier();
    thread.coroutine = null;
    thread.expectedMethod = CallTarget.NONE;
    thread.isUnwinding = false;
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

  /** Starts a method, and returns whether the method can suspend its core. */
  public static boolean enter(long methodId) {
    Thread thread = Thread.currentThread();
    return ENABLED
        && thread instanceof ContextThread
        && takeExpected((ContextThread) thread, methodId);
  }

  private static boolean takeExpected(ContextThread thread, long methodId) {
    if (thread.expectedMethod != methodId) {
      return false;
    }
    thread.expectedMethod = CallTarget.NONE;
    return true;
  }

  /** Precedes a call of the method that has this {@linkplain CallTarget#idOf id}. */
  public static void expect(boolean canSuspend, long methodId) {
    if (canSuspend) {
      carrier().expectedMethod = methodId;
    }
  }

  /** Precedes a virtual call. */
  public static void expect(@Nullable Object receiver, boolean canSuspend, CallTarget target) {
    if (canSuspend && receiver != null) {
      carrier().expectedMethod = target.idFor(receiver);
    }
  }

  /** Follows a call, and returns whether the caller is to save itself and return. */
  public static boolean isUnwinding() {
    Thread thread = Thread.currentThread();
    return ENABLED && thread instanceof ContextThread && ((ContextThread) thread).isUnwinding;
  }

  /** Starts a class's initialiser, which the JVM may run between a call and the method called. */
  public static long beginInitializer() {
    long methodId = mounted() == null ? CallTarget.NONE : carrier().expectedMethod;
    endInitializer(CallTarget.NONE);
    return methodId;
  }

  /** Ends a class's initialiser, given what {@link #beginInitializer} returned. */
  public static void endInitializer(long methodId) {
    expect(/* canSuspend= */ mounted() != null, methodId);
  }

  // Saving, as the stack unwinds. A primitive is widened, or passed as its bits.

  /** Saves a value. */
  public static void push(long value) {
    Coroutine coroutine = unwinding();
    long[] stack = coroutine.reservePrimitives(1);
    stack[coroutine.primitiveCount++] = value;
  }

  /** Saves two values. */
  public static void push(long first, long second) {
    Coroutine coroutine = unwinding();
    long[] stack = coroutine.reservePrimitives(2);
    stack[coroutine.primitiveCount++] = first;
    stack[coroutine.primitiveCount++] = second;
  }

  /** Saves three values. */
  public static void push(long first, long second, long third) {
    Coroutine coroutine = unwinding();
    long[] stack = coroutine.reservePrimitives(3);
    stack[coroutine.primitiveCount++] = first;
    stack[coroutine.primitiveCount++] = second;
    stack[coroutine.primitiveCount++] = third;
  }

  /** Saves four values. */
  public static void push(long first, long second, long third, long fourth) {
    Coroutine coroutine = unwinding();
    long[] stack = coroutine.reservePrimitives(4);
    stack[coroutine.primitiveCount++] = first;
    stack[coroutine.primitiveCount++] = second;
    stack[coroutine.primitiveCount++] = third;
    stack[coroutine.primitiveCount++] = fourth;
  }

  /** Saves a value. */
  public static void push(@Nullable Object value) {
    Coroutine coroutine = unwinding();
    @Nullable Object[] stack = coroutine.reserveReferences(1);
    stack[coroutine.referenceCount++] = value;
  }

  /** Saves two values. */
  public static void push(@Nullable Object first, @Nullable Object second) {
    Coroutine coroutine = unwinding();
    @Nullable Object[] stack = coroutine.reserveReferences(2);
    stack[coroutine.referenceCount++] = first;
    stack[coroutine.referenceCount++] = second;
  }

  /** Saves three values. */
  public static void push(@Nullable Object first, @Nullable Object second, @Nullable Object third) {
    Coroutine coroutine = unwinding();
    @Nullable Object[] stack = coroutine.reserveReferences(3);
    stack[coroutine.referenceCount++] = first;
    stack[coroutine.referenceCount++] = second;
    stack[coroutine.referenceCount++] = third;
  }

  /** Saves four values. */
  public static void push(
      @Nullable Object first,
      @Nullable Object second,
      @Nullable Object third,
      @Nullable Object fourth) {
    Coroutine coroutine = unwinding();
    @Nullable Object[] stack = coroutine.reserveReferences(4);
    stack[coroutine.referenceCount++] = first;
    stack[coroutine.referenceCount++] = second;
    stack[coroutine.referenceCount++] = third;
    stack[coroutine.referenceCount++] = fourth;
  }

  private static Coroutine unwinding() {
    return Objects.requireNonNull(carrier().coroutine);
  }

  private long[] reservePrimitives(int count) {
    if (primitiveCount + count > primitives.length) {
      primitives = Arrays.copyOf(primitives, 2 * primitives.length);
    }
    return primitives;
  }

  private @Nullable Object[] reserveReferences(int count) {
    if (referenceCount + count > references.length) {
      references = Arrays.copyOf(references, 2 * references.length);
    }
    return references;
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
    Object value = references[--referenceCount];
    references[referenceCount] = null;
    return value;
  }
}
