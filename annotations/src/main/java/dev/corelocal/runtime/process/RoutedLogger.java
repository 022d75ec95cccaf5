package dev.corelocal.runtime.process;

import dev.corelocal.runtime.Initializer;
import java.util.Map;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A logger whose level, filter, handlers and parent are the calling core's, so that even a shared
 * field can hold it. Outside cores, they are those of the JVM's logger. Thread-safe.
 *
 * <p>It overrides no method that makes a record, so a record still names the method that logged.
 */
final class RoutedLogger extends Logger {
  private static final Map<Logger, RoutedLogger> NAMED = new ConcurrentHashMap<>();

  final Logger outsideCores;

  private RoutedLogger(Logger outsideCores) {
    super(outsideCores.getName(), null);
    this.outsideCores = outsideCores;
  }

  /** A program's own subclass, or that of a bridge to another library, is left as it is. */
  static Logger of(Logger logger) {
    RoutedLogger known = NAMED.get(logger);
    if (known != null) {
      return known;
    }
    if (logger.getClass() != Logger.class
        && logger.getClass().getEnclosingClass() != LogManager.class) {
      return logger;
    }
    return logger.getName() == null
        ? new RoutedLogger(logger)
        : NAMED.computeIfAbsent(logger, RoutedLogger::new);
  }

  private @Nullable LoggerSettings settings() {
    LoggerTree tree = LoggerTree.current();
    return tree == null ? null : tree.settingsOf(this);
  }

  /** A statement of an initialiser that runs once makes its change for every core. */
  private void change(Consumer<Logger> inJvm, Consumer<LoggerSettings> onCore) {
    LoggerSettings own = settings();
    if (own == null) {
      inJvm.accept(outsideCores);
    } else if (new CallStack().isInSharedInitializer() || Initializer.isSharing(this)) {
      inJvm.accept(outsideCores);
      LoggerTree.forEach(tree -> tree.change(this, onCore));
    } else {
      Objects.requireNonNull(LoggerTree.current()).change(this, onCore);
    }
  }

  @Override
  public boolean isLoggable(Level level) {
    LoggerTree tree = LoggerTree.current();
    if (tree == null) {
      return outsideCores.isLoggable(level);
    }
    int threshold = tree.thresholdOf(this);
    return level.intValue() >= threshold && threshold != Level.OFF.intValue();
  }

  /** Publishes as the JDK's does, but without {@link #getHandlers}, which takes a stack trace. */
  @Override
  public void log(LogRecord record) {
    if (!isLoggable(record.getLevel())) {
      return;
    }
    nameSource(record);
    Filter filter = getFilter();
    Logger logger = filter == null || filter.isLoggable(record) ? this : null;
    while (logger != null) {
      LoggerSettings own =
          logger instanceof RoutedLogger ? ((RoutedLogger) logger).settings() : null;
      for (Handler handler : own == null ? logger.getHandlers() : own.publishingHandlers()) {
        handler.publish(record);
      }
      logger = logger.getUseParentHandlers() ? logger.getParent() : null;
    }
  }

  /**
   * A record finds its source behind a frame of the JDK's logger. One that the caller made has
   * none.
   */
  private void nameSource(LogRecord record) {
    if (record.getLoggerName() == null && record.getSourceClassName() == null) {
      StackTraceElement source = new CallStack().caller(0);
      record.setSourceClassName(source.getClassName());
      record.setSourceMethodName(source.getMethodName());
    }
  }

  @Override
  public @Nullable Level getLevel() {
    LoggerSettings own = settings();
    return own == null ? outsideCores.getLevel() : own.level;
  }

  @Override
  public void setLevel(@Nullable Level level) {
    change(logger -> logger.setLevel(level), own -> own.level = level);
  }

  @Override
  public @Nullable Filter getFilter() {
    LoggerSettings own = settings();
    return own == null ? outsideCores.getFilter() : own.filter;
  }

  @Override
  public void setFilter(@Nullable Filter filter) {
    change(logger -> logger.setFilter(filter), own -> own.filter = filter);
  }

  @Override
  public Handler[] getHandlers() {
    LoggerSettings own = settings();
    return own == null ? outsideCores.getHandlers() : own.handlers();
  }

  @Override
  public void addHandler(Handler handler) {
    Objects.requireNonNull(handler);
    change(logger -> logger.addHandler(handler), own -> own.add(handler));
  }

  @Override
  public void removeHandler(@Nullable Handler handler) {
    change(logger -> logger.removeHandler(handler), own -> own.remove(handler));
  }

  @Override
  public boolean getUseParentHandlers() {
    LoggerSettings own = settings();
    return own == null ? outsideCores.getUseParentHandlers() : own.usesParentHandlers;
  }

  @Override
  public void setUseParentHandlers(boolean uses) {
    change(logger -> logger.setUseParentHandlers(uses), own -> own.usesParentHandlers = uses);
  }

  @Override
  public @Nullable Logger getParent() {
    LoggerSettings own = settings();
    Logger parent = own == null || own.parent == null ? outsideCores.getParent() : own.parent;
    return parent == null ? null : of(parent);
  }

  @Override
  public void setParent(Logger parent) {
    Logger inJvm = parent instanceof RoutedLogger ? ((RoutedLogger) parent).outsideCores : parent;
    change(logger -> logger.setParent(inJvm), own -> own.parent = parent);
  }

  @Override
  public @Nullable ResourceBundle getResourceBundle() {
    return outsideCores.getResourceBundle();
  }

  @Override
  public @Nullable String getResourceBundleName() {
    return outsideCores.getResourceBundleName();
  }

  @Override
  public void setResourceBundle(ResourceBundle bundle) {
    outsideCores.setResourceBundle(bundle);
  }
}
