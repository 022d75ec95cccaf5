package dev.corelocal.runtime;

/** What woven code calls in place of, or around, the instructions that concern the whole JVM. */
public final class Hooks {
  private Hooks() {}

  /** Follows a write to the clock. */
  public static void advanceTo(long time) {
    CoreContext.current().advanceTo(time);
  }

  /** Starts a shared resource. */
  public static void enterShared(String resource) {
    CoreContext.current().enterShared(resource);
  }

  /** Ends a shared resource. */
  public static void leaveShared() {
    CoreContext.current().leaveShared();
  }

  /** Stands in for {@link System#exit}. */
  public static void exit(int status) {
    Initializer.abandon();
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
    exit(status);
  }

  /** Returns what the current core locks in place of a class. */
  public static Object monitor(String className) {
    CoreContext context = CoreContext.current();
    Object monitor = context.monitors.get(className);
    return monitor != null
        ? monitor
        : context.monitors.computeIfAbsent(className, name -> new Object());
  }

  /** Follows {@link Class#forName(String)}, which has to be called by the class that asks. */
  public static Class<?> initialize(Class<?> type) {
    Slot.initialize(type);
    return type;
  }

  /** Stands in for {@link Class#forName(String, boolean, ClassLoader)}. */
  public static Class<?> forName(String name, boolean initialize, ClassLoader loader)
      throws ClassNotFoundException {
    Class<?> type = Class.forName(name, initialize, loader);
    return initialize ? initialize(type) : type;
  }
}
