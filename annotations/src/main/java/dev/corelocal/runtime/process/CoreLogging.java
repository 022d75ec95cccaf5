package dev.corelocal.runtime.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the ways into {@code java.util.logging}, so that each core has its own.
 * Thread-safe.
 */
public final class CoreLogging {
  private CoreLogging() {}

  /** Stands in for {@link Logger#getLogger(String)}. */
  public static Logger getLogger(String name) {
    return RoutedLogger.of(inJvm(() -> Logger.getLogger(name)));
  }

  /** Stands in for {@link Logger#getLogger(String, String)}. */
  public static Logger getLogger(String name, String resourceBundle) {
    return RoutedLogger.of(inJvm(() -> Logger.getLogger(name, resourceBundle)));
  }

  /** Stands in for {@link LogManager#getLogger}. */
  public static @Nullable Logger getLogger(LogManager manager, String name) {
    Logger logger = manager.getLogger(name);
    return logger == null ? null : RoutedLogger.of(logger);
  }

  /** Stands in for {@link Logger#getGlobal}. */
  public static Logger getGlobal() {
    return RoutedLogger.of(inJvm(Logger::getGlobal));
  }

  /** Stands in for {@link Logger#getAnonymousLogger()}. */
  public static Logger getAnonymousLogger() {
    return RoutedLogger.of(inJvm(Logger::getAnonymousLogger));
  }

  /** Stands in for {@link LogManager#getLogManager}. */
  public static LogManager getLogManager() {
    return inJvm(LogManager::getLogManager);
  }

  /** Stands in for {@link LogManager#getProperty}. */
  public static @Nullable String getProperty(LogManager manager, String name) {
    return LogConfiguration.current().get(name);
  }

  /** Stands in for {@link LogManager#reset}. */
  public static void reset(LogManager manager) {
    LoggerTree own = treeToConfigure();
    if (own == null) {
      manager.reset();
      LoggerTree.forgetAll();
    } else {
      own.reset();
    }
  }

  /** Stands in for {@link LogManager#readConfiguration()}. */
  public static void readConfiguration(LogManager manager) throws IOException {
    LoggerTree own = treeToConfigure();
    String file = System.getProperty(LogConfiguration.FILE_PROPERTY);
    if (own == null) {
      manager.readConfiguration();
      LoggerTree.forgetAll();
    } else if (file == null) {
      own.followJvm();
    } else {
      try (InputStream in = new FileInputStream(file)) {
        own.configure(in);
      }
    }
  }

  /** Stands in for {@link LogManager#readConfiguration(InputStream)}. */
  public static void readConfiguration(LogManager manager, InputStream in) throws IOException {
    LoggerTree own = treeToConfigure();
    if (own == null) {
      manager.readConfiguration(in);
      LoggerTree.forgetAll();
    } else {
      own.configure(in);
    }
  }

  /**
   * Follows the construction of one of the JDK's handlers, which has read the JVM's configuration.
   */
  public static void created(Handler handler) {
    LogConfiguration.current().applyTo(handler);
  }

  private static @Nullable LoggerTree treeToConfigure() {
    return new CallStack().isInSharedInitializer() ? null : LoggerTree.current();
  }

  /** The JDK configures itself on first use, and must not take one core's properties for that. */
  static <T> T inJvm(Supplier<T> action) {
    CoreProcess process = CoreProcess.current();
    return process == null ? action.get() : CoreProcess.callIn(process.group.host, action);
  }
}
