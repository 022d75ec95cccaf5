package dev.corelocal.runtime.process;

import java.lang.Thread.UncaughtExceptionHandler;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Gives each core a default handler of uncaught exceptions of its own. Thread-safe. */
public final class UncaughtExceptions {
  private static final Set<Throwable> HANDLED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** The JVM's handler once a core has set one. It runs on the thread that is dying. */
  private static final class Router implements UncaughtExceptionHandler {
    final @Nullable UncaughtExceptionHandler outsideCores;

    Router(@Nullable UncaughtExceptionHandler outsideCores) {
      this.outsideCores = outsideCores;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
      UncaughtExceptionHandler handler = getDefaultUncaughtExceptionHandler();
      if (handler != null) {
        handler.uncaughtException(thread, thrown);
      } else {
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        thrown.printStackTrace(System.err);
      }
    }
  }

  private UncaughtExceptions() {}

  /** Stands in for {@link Thread#setDefaultUncaughtExceptionHandler}. */
  public static synchronized void setDefaultUncaughtExceptionHandler(
      @Nullable UncaughtExceptionHandler handler) {
    CoreProcess process = CoreProcess.current();
    boolean isRouted = Thread.getDefaultUncaughtExceptionHandler() instanceof Router;
    if (process == null || new CallStack().isInSharedInitializer()) {
      Thread.setDefaultUncaughtExceptionHandler(isRouted ? new Router(handler) : handler);
    } else {
      process.uncaughtExceptionHandler = handler;
      Thread.setDefaultUncaughtExceptionHandler(new Router(outsideCores()));
    }
  }

  /** Stands in for {@link Thread#getDefaultUncaughtExceptionHandler}. */
  public static @Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    CoreProcess process = CoreProcess.current();
    UncaughtExceptionHandler own = process == null ? null : process.uncaughtExceptionHandler;
    return own != null ? own : outsideCores();
  }

  private static @Nullable UncaughtExceptionHandler outsideCores() {
    UncaughtExceptionHandler installed = Thread.getDefaultUncaughtExceptionHandler();
    return installed instanceof Router ? ((Router) installed).outsideCores : installed;
  }

  /** Gives what the calling core's {@code main} has thrown to the core's handler, if it has one. */
  public static void handle(Throwable thrown) {
    UncaughtExceptionHandler handler = getDefaultUncaughtExceptionHandler();
    if (handler != null) {
      HANDLED.add(thrown);
      handler.uncaughtException(Thread.currentThread(), thrown);
    }
  }

  /** Whether a handler has had an exception, so that a JVM would not print it. */
  public static boolean wasHandled(Throwable thrown) {
    return HANDLED.contains(thrown);
  }
}
