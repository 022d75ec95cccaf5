package dev.corelocal.cli.internal.launch;

import dev.corelocal.runtime.CoreThread;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code main} as a JVM does: on a thread named "main", and until every thread that is no
 * daemon has ended.
 */
final class MainThread {
  private static final long STACK_BYTES = 8L << 20;

  private final Method main;
  private final List<String> arguments;
  private volatile @Nullable Throwable failure;

  MainThread(Method main, List<String> arguments) {
    this.main = main;
    this.arguments = arguments;
  }

  /** Runs the program as the calling thread's core, and throws what {@code main} threw. */
  void run() throws Exception {
    ThreadGroup group = new ThreadGroup("main");
    Thread thread = new CoreThread(group, this::invokeMain, "main", STACK_BYTES);
    thread.setDaemon(false);
    thread.setContextClassLoader(main.getDeclaringClass().getClassLoader());
    thread.start();
    for (Optional<Thread> next = Optional.of(thread); next.isPresent(); next = anyAlive(group)) {
      next.get().join();
    }
    rethrow(failure);
  }

  private void invokeMain() {
    try {
      main.invoke(null, (Object) arguments.toArray(String[]::new));
    } catch (InvocationTargetException e) {
      failure = e.getCause();
    } catch (IllegalAccessException | Error e) {
      failure = e;
    }
  }

  private static Optional<Thread> anyAlive(ThreadGroup group) {
    Thread[] threads = new Thread[2 * group.activeCount() + 16];
    int count = group.enumerate(threads);
    return Arrays.stream(threads, 0, count).filter(thread -> !thread.isDaemon()).findAny();
  }

  static void rethrow(@Nullable Throwable thrown) throws Exception {
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof Exception exception ? exception : new Exception(thrown);
    }
  }
}
