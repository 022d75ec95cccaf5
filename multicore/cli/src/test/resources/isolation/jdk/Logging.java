import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Each core sets the JDK's logging up in its own way. The loggers are in shared fields. */
public class Logging {
  static final Logger LOG = Logger.getLogger("logging");
  static final Logger CACHE = Logger.getLogger("logging.cache");
  static final Logger TRACE = Logger.getLogger("logging.trace");
  static final Logger BUS = Logger.getLogger("logging.bus");

  static {
    TRACE.setLevel(Level.SEVERE);
  }

  /** Only the first core runs the statement that changes the shared logger. */
  static class Bus {
    static final Logger OWN = BUS;

    static {
      try {
        OWN.setUseParentHandlers(false);
      } catch (SecurityException e) {
        System.err.println(e);
      }
    }

    static void use() {
      OWN.severe("goes nowhere");
    }
  }

  static class Antique {
    @SuppressWarnings("deprecation")
    static void silence() {
      Logger.global.setLevel(Level.OFF);
    }
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("java.util.logging.SimpleFormatter.format", args[0] + " %2$s %4$s %5$s%n");
    switch (args[0]) {
      case "quiet" -> LOG.setLevel(Level.OFF);
      case "verbose" -> {
        Logger root = Logger.getLogger("");
        root.setLevel(Level.ALL);
        root.getHandlers()[0].setLevel(Level.ALL);
      }
      case "antique" -> Antique.silence();
      case "twice" -> CACHE.addHandler(new ConsoleHandler());
      case "filtered" -> CACHE.setFilter(record -> record.getLevel() == Level.WARNING);
      case "reset" -> LogManager.getLogManager().reset();
      case "configured" -> {
        String text =
            """
            handlers = java.util.logging.ConsoleHandler
            .level = WARNING
            logging.cache.level = FINE
            java.util.logging.ConsoleHandler.level = FINE
            """;
        LogManager.getLogManager().readConfiguration(new ByteArrayInputStream(text.getBytes()));
      }
      default -> {}
    }
    Turns.awaitOthers();
    LOG.info("started");
    CACHE.fine("a miss");
    CACHE.log(Level.INFO, "{0} ways", 8);
    CACHE.warning(() -> "full");
    CACHE.log(new LogRecord(Level.WARNING, "made by the caller"));
    TRACE.warning("traced");
    Logger.getGlobal().info("global");
    Logger.getAnonymousLogger().fine("anonymous");
    Bus.use();
    System.out.println(LOG.getLevel() + " " + CACHE.getHandlers().length);
    System.out.println(LOG == Logger.getLogger("logging") && CACHE.getParent() == LOG);
    System.out.println(LogManager.getLogManager().getProperty(".level"));
  }
}
