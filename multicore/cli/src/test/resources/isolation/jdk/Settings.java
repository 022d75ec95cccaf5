import dev.corelocal.CoreLocal;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;

/** System properties and the handler of uncaught exceptions, which each core sets for itself. */
public class Settings {
  static {
    System.setProperty("settings.version", "7");
  }

  static class Config {
    @CoreLocal static final int WAYS = Integer.getInteger("settings.ways", 4);
  }

  public static void main(String[] args) throws InterruptedException {
    String name = args[0];
    Locale.setDefault(Locale.getDefault());
    TimeZone.setDefault(TimeZone.getDefault());
    if (name.equals("replaced")) {
      Properties own = new Properties();
      own.putAll(System.getProperties());
      own.put("settings.ways", "32");
      System.setProperties(own);
    } else if (!name.equals("plain")) {
      System.setProperty("settings.ways", name);
      System.getProperties().put("settings.only" + name, "yes");
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, thrown) -> {
            System.out.println(name + " caught " + thrown.getMessage() + " on " + thread.getName());
            if (thread.getName().equals("main")) {
              System.exit(0);
            }
          });
    }
    Turns.awaitOthers();
    System.out.println(Config.WAYS + " " + System.getProperty("settings.version"));
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("settings."))
        .sorted()
        .forEach(System.out::println);
    if (Thread.getDefaultUncaughtExceptionHandler() != null) {
      Thread worker = new Thread(() -> fail(), "worker");
      worker.start();
      worker.join();
      fail();
    }
  }

  static void fail() {
    throw new IllegalStateException("ways " + System.getProperty("settings.ways"));
  }
}
