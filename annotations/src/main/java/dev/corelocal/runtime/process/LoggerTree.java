package dev.corelocal.runtime.process;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.FileHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * What one core has in place of the state of the {@link java.util.logging.LogManager}. A logger
 * starts with the settings that it has in the JVM, until the core resets or configures them all.
 * Thread-safe.
 */
final class LoggerTree {
  private final Map<Logger, LoggerSettings> settings = new ConcurrentHashMap<>();

  private volatile LogConfiguration configuration = LogConfiguration.OF_JVM;

  /** Returns the calling core's tree, or null if it has the JVM's. */
  static @Nullable LoggerTree current() {
    CoreProcess process = CoreProcess.current();
    if (process == null) {
      return null;
    }
    LoggerTree tree = process.loggers;
    return tree != null ? tree : create(process);
  }

  private static LoggerTree create(CoreProcess process) {
    LoggerTree tree = new LoggerTree();
    synchronized (process) {
      if (process.loggers != null) {
        return process.loggers;
      }
      process.loggers = tree;
    }
    String file = System.getProperty(LogConfiguration.FILE_PROPERTY);
    String ofJvm = RoutedProperties.ofJvm().getProperty(LogConfiguration.FILE_PROPERTY);
    if (file != null && !Objects.equals(file, ofJvm)) {
      try (InputStream in = new FileInputStream(file)) {
        tree.configure(in);
      } catch (IOException e) {
        // The JDK too goes on without a word, and without handlers.
        tree.reset();
      }
    }
    return tree;
  }

  /** Visits the trees that the cores of the caller's run have so far. */
  static void forEach(Consumer<LoggerTree> action) {
    CoreProcess caller = CoreProcess.current();
    if (caller != null) {
      for (CoreProcess process : caller.group.processes) {
        LoggerTree tree = process.loggers;
        if (tree != null) {
          action.accept(tree);
        }
      }
    }
  }

  /** Follows a new configuration of the JVM that is meant for all cores. */
  static void forgetAll() {
    forEach(LoggerTree::followJvm);
  }

  LogConfiguration configuration() {
    return configuration;
  }

  LoggerSettings settingsOf(RoutedLogger logger) {
    LoggerSettings known = settings.get(logger);
    return known != null
        ? known
        : settings.computeIfAbsent(
            logger,
            key ->
                new LoggerSettings(logger.outsideCores, configuration == LogConfiguration.OF_JVM));
  }

  void change(RoutedLogger logger, Consumer<LoggerSettings> change) {
    change.accept(settingsOf(logger));
    settings.values().forEach(any -> any.threshold = LoggerSettings.UNKNOWN);
  }

  /** Returns the value of the lowest level that a logger passes on. */
  int thresholdOf(RoutedLogger logger) {
    LoggerSettings own = settingsOf(logger);
    long threshold = own.threshold;
    if (threshold == LoggerSettings.UNKNOWN) {
      Level level = null;
      for (Logger next = logger; next != null && level == null; next = next.getParent()) {
        level = next.getLevel();
      }
      threshold = (level == null ? Level.INFO : level).intValue();
      own.threshold = threshold;
    }
    return (int) threshold;
  }

  void followJvm() {
    configuration = LogConfiguration.OF_JVM;
    settings.clear();
  }

  void reset() {
    forEachOwnHandler(Handler::close);
    configuration = new LogConfiguration(new Properties());
    settings.clear();
    CoreLogging.getLogger("").setLevel(Level.INFO);
  }

  void configure(InputStream in) throws IOException {
    Properties properties = new Properties();
    properties.load(in);
    LogConfiguration earlier = configuration;
    reset();
    configuration = new LogConfiguration(properties);
    configuration.replace(earlier);
  }

  /** To close any other handler could close a standard stream that outlives the core. */
  void shutDown() {
    forEachOwnHandler(
        handler -> {
          if (handler instanceof FileHandler) {
            handler.close();
          } else {
            handler.flush();
          }
        });
  }

  private void forEachOwnHandler(Consumer<Handler> action) {
    for (LoggerSettings logger : settings.values()) {
      for (Handler handler : logger.ownHandlers()) {
        try {
          action.accept(handler);
        } catch (RuntimeException e) {
          // The JDK too goes on to the other handlers.
        }
      }
    }
  }
}
