package dev.corelocal.runtime.process;

import java.io.IOException;
import java.util.Properties;
import java.util.TreeSet;
import java.util.logging.FileHandler;
import java.util.logging.Filter;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A file such as {@code logging.properties}, with the meaning that the JDK gives its keys. */
final class LogConfiguration {
  static final String FILE_PROPERTY = "java.util.logging.config.file";

  /** Whatever the JVM's own manager has read. */
  static final LogConfiguration OF_JVM = new LogConfiguration(new Properties());

  private static final String FORMAT = "java.util.logging.SimpleFormatter.format";

  private final Properties properties;

  LogConfiguration(Properties properties) {
    this.properties = properties;
  }

  /** Returns the calling core's configuration. */
  static LogConfiguration current() {
    LoggerTree tree = LoggerTree.current();
    return tree == null ? OF_JVM : tree.configuration();
  }

  @Nullable String get(String key) {
    return this == OF_JVM
        ? CoreLogging.getLogManager().getProperty(key)
        : properties.getProperty(key);
  }

  String get(String key, String otherwise) {
    String value = get(key);
    return value == null ? otherwise : value.trim();
  }

  /** Sets up the calling core's loggers, which have just been reset. */
  void replace(LogConfiguration earlier) {
    // A formatter can be given its format only as a system property, which comes before a file's.
    String format = System.getProperty(FORMAT);
    if (format == null || format.equals(earlier.properties.getProperty(FORMAT))) {
      System.getProperties().compute(FORMAT, (key, old) -> properties.getProperty(FORMAT));
    }
    for (String key : new TreeSet<>(properties.stringPropertyNames())) {
      int dot = key.lastIndexOf('.');
      try {
        apply(key.substring(0, Math.max(dot, 0)), key.substring(dot + 1), get(key, ""));
      } catch (ReflectiveOperationException | IOException | IllegalArgumentException e) {
        System.err.println("Can't apply " + key + " of the logging configuration: " + e);
      }
    }
  }

  private void apply(String loggerName, String setting, String value)
      throws ReflectiveOperationException, IOException {
    if (setting.equals("level")) {
      CoreLogging.getLogger(loggerName).setLevel(Level.parse(value));
    } else if (setting.equals("useParentHandlers")) {
      CoreLogging.getLogger(loggerName).setUseParentHandlers(isTrue(value));
    } else if (setting.equals("handlers") && !value.isEmpty()) {
      Logger logger = CoreLogging.getLogger(loggerName);
      for (String className : value.split("[\\s,]+", -1)) {
        if (!className.isEmpty()) {
          logger.addHandler(newHandler(className));
        }
      }
    }
  }

  static boolean isTrue(String value) {
    return value.equalsIgnoreCase("true") || value.equals("1");
  }

  private Handler newHandler(String className) throws ReflectiveOperationException, IOException {
    Handler handler =
        className.equals(FileHandler.class.getName())
            ? LogFiles.newConfiguredHandler()
            : create(className, Handler.class);
    applyTo(handler);
    return handler;
  }

  /** Gives a new handler the settings of its class. As in the JDK, a bad one is passed over. */
  void applyTo(Handler handler) {
    if (this == OF_JVM) {
      return;
    }
    for (String setting : new String[] {"level", "formatter", "filter", "encoding"}) {
      String value = get(handler.getClass().getName() + "." + setting, "");
      try {
        if (!value.isEmpty()) {
          applyTo(handler, setting, value);
        }
      } catch (ReflectiveOperationException | IOException | RuntimeException e) {
        // The handler keeps its default.
      }
    }
  }

  private static void applyTo(Handler handler, String setting, String value)
      throws ReflectiveOperationException, IOException {
    switch (setting) {
      case "level":
        handler.setLevel(Level.parse(value));
        break;
      case "formatter":
        handler.setFormatter(create(value, Formatter.class));
        break;
      case "filter":
        handler.setFilter(create(value, Filter.class));
        break;
      default:
        handler.setEncoding(value);
    }
  }

  private static <T> T create(String className, Class<T> kind) throws ReflectiveOperationException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return kind.cast(Class.forName(className, true, loader).getConstructor().newInstance());
  }
}
