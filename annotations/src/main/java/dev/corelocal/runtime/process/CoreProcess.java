package dev.corelocal.runtime.process;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.Initializer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The process that one of several cores takes itself to be. Thread-safe. */
final class CoreProcess {
  private static final Map<CoreContext, CoreProcess> RUNNING = new ConcurrentHashMap<>();

  final ProcessGroup group;
  final int id;
  final CoreProperties properties = new CoreProperties();

  volatile Thread.@Nullable UncaughtExceptionHandler uncaughtExceptionHandler;

  /** Made on first use, since most simulators never load the JDK's logging. */
  volatile @Nullable LoggerTree loggers;

  private final CoreContext context;
  private final BooleanSupplier isInGate;

  CoreProcess(ProcessGroup group, CoreContext context, BooleanSupplier isInGate) {
    this.group = group;
    this.id = context.coreId();
    this.context = context;
    this.isInGate = isInGate;
  }

  /** Returns the calling thread's process, or null if it has the JVM's. */
  static @Nullable CoreProcess current() {
    return RUNNING.get(CoreContext.current());
  }

  void start() {
    RUNNING.put(context, this);
  }

  /** Does what a JVM does as it shuts down. The core's threads then have the JVM's state. */
  void end() {
    LoggerTree tree = loggers;
    if (tree != null) {
      callIn(
          context,
          () -> {
            tree.shutDown();
            return tree;
          });
    }
    RUNNING.remove(context);
  }

  /** A core's initialiser is its own business, even if it runs inside the gate. */
  boolean isInSharedResource() {
    return isInGate.getAsBoolean() && (!Initializer.isRunning() || context.buildsForChip());
  }

  static <T> T callIn(CoreContext context, Supplier<T> action) {
    CoreContext before = CoreContext.switchTo(context);
    try {
      return action.get();
    } finally {
      CoreContext.switchTo(before);
    }
  }
}
