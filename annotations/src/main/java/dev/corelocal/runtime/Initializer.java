package dev.corelocal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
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

  private final String resource;
  private final MethodHandle eachCore;
  private final @Nullable MethodHandle firstCore;
  private volatile boolean sharedValuesMade;

  Initializer(Lookup owner, boolean hasFirstCore) {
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

  void run(CoreContext context) throws Throwable {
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
