package dev.corelocal.runtime;

import java.lang.reflect.Executable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls in place of, or around, the instructions that concern the whole JVM.
 * Thread-safe.
 */
public final class Hooks {
  private Hooks() {}

  /** Follows a write to the clock. */
  public static void advanceTo(long time) {
    CoreContext.current().advanceTo(time);
  }

  /** Follows a write to the clock in a resumable method. */
  public static void advanceTo(long time, boolean canSuspend) {
    CoreContext.current().advanceTo(time, canSuspend);
  }

  /**
   * Returns the time for a value of an instance clock. A CPU that counts a cycle as it starts it
   * often takes that back when it halts, and its time then stays.
   */
  public static long keepLastTick(long value) {
    return value + 1 == CoreContext.current().cycle() ? value + 1 : value;
  }

  /** Starts a shared resource. */
  public static void enterShared(String resource) {
    CoreContext.current().enterShared(resource);
  }

  /** Starts a shared resource that is resumable. */
  public static void enterShared(String resource, boolean canSuspend) {
    CoreContext.current().enterShared(resource, canSuspend);
  }

  /** Ends a shared resource. */
  public static void leaveShared() {
    CoreContext.current().leaveShared();
  }

  /** Ends a shared resource that is resumable. */
  public static void leaveShared(boolean canSuspend) {
    CoreContext.current().leaveShared(canSuspend);
  }

  /** Starts a shared resource that orders some objects only, given whether this is one. */
  public static void enterSharedIf(boolean isOrdered, String resource) {
    enterSharedIf(isOrdered, resource, /* canSuspend= */ false);
  }

  /** Starts such a resource that is resumable. */
  public static void enterSharedIf(boolean isOrdered, String resource, boolean canSuspend) {
    if (isOrdered) {
      enterShared(resource, canSuspend);
    }
  }

  /** Ends such a resource. */
  public static void leaveSharedIf(boolean isOrdered) {
    leaveSharedIf(isOrdered, /* canSuspend= */ false);
  }

  /** Ends such a resource that is resumable. */
  public static void leaveSharedIf(boolean isOrdered, boolean canSuspend) {
    if (isOrdered) {
      leaveShared(canSuspend);
    }
  }

  /** Precedes the use of a field that other cores reach through a shared resource. */
  public static void awaitOrder() {
    awaitOrder(/* canSuspend= */ false);
  }

  /** Precedes such a use in a resumable method. */
  public static void awaitOrder(boolean canSuspend) {
    CoreContext.current().awaitOrder(canSuspend);
  }

  /**
   * Follows a listing of declared methods or constructors, and hides those that the weaver made.
   */
  public static Executable[] withoutWoven(Executable[] declared) {
    return Arrays.stream(declared)
        .filter(member -> !Continuation.isImplementedBy(member))
        .filter(member -> !(member.isSynthetic() && member.getName().contains("corelocal$")))
        .toArray(length -> Arrays.copyOf(declared, length));
  }

  /** Stands in for {@link System#exit}. */
  public static void exit(int status) {
    Initializer.abandon();
    CoreContext.current().runShutdownHooks();
    CoreContext.current().exit(status);
  }

  /** Stands in for {@link Runtime#exit}. */
  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  /** Stands in for {@link Runtime#halt}. */
  public static void halt(Runtime runtime, int status) {
    if (CoreContext.current() == CoreContext.NO_CORE) {
      runtime.halt(status);
    }
    CoreContext.current().shutdownHooks.clear();
    exit(status);
  }

  /** Stands in for {@link Runtime#addShutdownHook}. */
  public static void addShutdownHook(Runtime runtime, Thread hook) {
    if (CoreContext.current() == CoreContext.NO_CORE) {
      runtime.addShutdownHook(hook);
    } else {
      CoreContext.current().shutdownHooks.add(hook);
    }
  }

  /** Stands in for {@link Runtime#removeShutdownHook}. */
  public static boolean removeShutdownHook(Runtime runtime, Thread hook) {
    return CoreContext.current() == CoreContext.NO_CORE
        ? runtime.removeShutdownHook(hook)
        : CoreContext.current().shutdownHooks.remove(hook);
  }

  /** Returns what the current core locks in place of a class, or of the object in a field. */
  public static Object monitor(String name) {
    CoreContext context = CoreContext.current();
    Object monitor = context.monitors.get(name);
    return monitor != null ? monitor : context.monitors.computeIfAbsent(name, key -> new Object());
  }

  /** Follows {@link Class#forName(String)}, which has to be called by the class that asks. */
  public static Class<?> initialize(Class<?> type) {
    Slot.initialize(type);
    return type;
  }

  /** Initialises a class for the JVM and for the calling core. */
  public static void initializeAll(@Nullable Class<?> type) throws ClassNotFoundException {
    if (type != null && type.getClassLoader() != null) {
      forName(type.getName(), /* initialize= */ true, type.getClassLoader());
    }
  }

  /** Stands in for {@link Class#forName(String, boolean, ClassLoader)}. */
  public static Class<?> forName(String name, boolean initialize, ClassLoader loader)
      throws ClassNotFoundException {
    Class<?> type = Class.forName(name, initialize, loader);
    return initialize ? initialize(type) : type;
  }
}
