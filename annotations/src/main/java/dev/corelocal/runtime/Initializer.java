package dev.corelocal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The part of a class's static initialiser that the weaver moved out of {@code <clinit>}.
 * Thread-safe.
 *
 * <p>Where shared values have to be made in the midst of it, there are two methods: one for the
 * first core, and one without those statements for the rest. The gate decides who is first.
 */
public final class Initializer {
  /** The name of the method that each core runs. */
  public static final String EACH_CORE = "corelocal$initialize";

  /** The name of the method that the first core runs instead, if the class has one. */
  public static final String FIRST_CORE = "corelocal$initializeFirst";

  /** One for all classes, since initialisers nest in any order. Taken inside the gate. */
  private static final ReentrantLock FIRST_RUN = new ReentrantLock();

  /** The innermost initialiser that the thread is in. A core cannot leave its thread there. */
  private static final ThreadLocal<@Nullable Initializer> RUNNING = new ThreadLocal<>();

  private final Class<?> type;
  private final String resource;
  private final MethodHandle eachCore;
  private final @Nullable MethodHandle firstCore;
  private volatile boolean sharedValuesMade;

  Initializer(Lookup owner, boolean hasFirstCore) {
    type = owner.lookupClass();
    resource = owner.lookupClass().getName() + ".<clinit>";
    eachCore = find(owner, EACH_CORE);
    firstCore = hasFirstCore ? find(owner, FIRST_CORE) : null;
  }

  private static MethodHandle find(Lookup owner, String name) {
    try {
      return owner.findStatic(owner.lookupClass(), name, MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + name + " of " + owner, e);
    }
  }

  /** Whether the calling thread is in a per-core initialiser. */
  public static boolean isRunning() {
    return RUNNING.get() != null;
  }

  /**
   * Whether the calling thread is the first to run an initialiser, whose class has an object in a
   * shared field. Later cores leave out the statements that change that object.
   */
  public static boolean isSharing(Object value) {
    Initializer running = RUNNING.get();
    return running != null
        && running.firstCore != null
        && !running.sharedValuesMade
        && Arrays.stream(running.type.getDeclaredFields())
            .anyMatch(
                field ->
                    Modifier.isStatic(field.getModifiers()) && Digest.read(field, null) == value);
  }

  void run(CoreContext context) throws Throwable {
    Initializer outer = RUNNING.get();
    RUNNING.set(this);
    try {
      runMethod(context);
    } finally {
      RUNNING.set(outer);
    }
  }

  private void runMethod(CoreContext context) throws Throwable {
    if (firstCore == null) {
      eachCore.invokeExact();
      return;
    }
    context.enterShared(resource);
    try {
      if (sharedValuesMade || !runIfFirst(firstCore)) {
        eachCore.invokeExact();
      }
    } finally {
      context.leaveShared();
    }
  }

  private boolean runIfFirst(MethodHandle method) throws Throwable {
    FIRST_RUN.lock();
    try {
      if (sharedValuesMade) {
        return false;
      }
      method.invokeExact();
      sharedValuesMade = true;
      return true;
    } finally {
      if (FIRST_RUN.isHeldByCurrentThread()) {
        FIRST_RUN.unlock();
      }
    }
  }

  /** Lets another core be first, for a thread that is about to stop without unwinding. */
  static void abandon() {
    while (FIRST_RUN.isHeldByCurrentThread()) {
      FIRST_RUN.unlock();
    }
  }
}
