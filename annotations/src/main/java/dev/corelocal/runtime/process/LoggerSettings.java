package dev.corelocal.runtime.process;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One core's settings of one logger. Thread-safe. */
final class LoggerSettings {
  /** Stands for a {@link #threshold} that has to be worked out again. */
  static final long UNKNOWN = Long.MIN_VALUE;

  volatile @Nullable Level level;
  volatile @Nullable Filter filter;
  volatile @Nullable Logger parent;
  volatile boolean usesParentHandlers = true;

  /** The value of its own level, or else of its nearest ancestor's. */
  volatile long threshold = UNKNOWN;

  private final Logger inJvm;
  private final List<Handler> handlers = new CopyOnWriteArrayList<>();
  private final List<ConsoleCopy> consoles = new CopyOnWriteArrayList<>();

  /** The JVM's handlers are taken late, since a program may first choose their format. */
  private boolean awaitsJvmHandlers;

  LoggerSettings(Logger inJvm, boolean followsJvm) {
    this.inJvm = inJvm;
    if (followsJvm) {
      level = inJvm.getLevel();
      filter = inJvm.getFilter();
      usesParentHandlers = inJvm.getUseParentHandlers();
      awaitsJvmHandlers = true;
    }
  }

  /** An initialiser that runs once gets the JVM's handlers, so that it can change them for all. */
  Handler[] handlers() {
    Handler[] own = publishingHandlers();
    return !consoles.isEmpty() && new CallStack().isInSharedInitializer()
        ? Arrays.stream(own).map(this::originalOf).toArray(Handler[]::new)
        : own;
  }

  /** Returns the handlers that the core's records go to. */
  Handler[] publishingHandlers() {
    takeJvmHandlers();
    consoles.forEach(ConsoleCopy::followOriginal);
    return handlers.toArray(new Handler[0]);
  }

  private Handler originalOf(Handler handler) {
    for (ConsoleCopy console : consoles) {
      if (console.copy == handler) {
        return console.original;
      }
    }
    return handler;
  }

  /** A handler that is meant for all cores may already have come with the JVM's. */
  synchronized void add(Handler handler) {
    takeJvmHandlers();
    if (!isInJvm(handler) || handlers.stream().noneMatch(own -> originalOf(own) == handler)) {
      handlers.add(handler);
    }
  }

  synchronized void remove(@Nullable Handler handler) {
    takeJvmHandlers();
    handlers.removeIf(own -> own == handler || originalOf(own) == handler);
  }

  /** Returns the handlers that this core alone has, and so may close. */
  Handler[] ownHandlers() {
    return handlers.stream().filter(handler -> !isInJvm(handler)).toArray(Handler[]::new);
  }

  private boolean isInJvm(Handler handler) {
    return Arrays.asList(CoreLogging.inJvm(inJvm::getHandlers)).contains(handler);
  }

  private synchronized void takeJvmHandlers() {
    if (!awaitsJvmHandlers) {
      return;
    }
    awaitsJvmHandlers = false;
    for (Handler handler : CoreLogging.inJvm(inJvm::getHandlers)) {
      if (handler.getClass() == ConsoleHandler.class) {
        ConsoleCopy console = new ConsoleCopy(handler);
        consoles.add(console);
        handlers.add(console.copy);
      } else {
        handlers.add(handler);
      }
    }
  }
}
