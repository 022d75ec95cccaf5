import com.google.common.base.Splitter;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableList;
import dev.corelocal.CoreLocal;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Uses libraries in its initialisers, and changes their settings as its arguments say. */
public class Slf4j {
  @CoreLocal
  static class Marked {
    static final Logger LOG = LoggerFactory.getLogger(Marked.class);
    static final Cache<String, String> LINES = CacheBuilder.newBuilder().maximumSize(4).build();
    static final List<String> UNITS = ImmutableList.copyOf(Splitter.on(',').split("alu,fpu"));
  }

  static class Unmarked {
    static final Logger LOG = LoggerFactory.getLogger(Unmarked.class);
    @CoreLocal static int hits;
  }

  static class Logback {
    static void silence() {
      ((ch.qos.logback.classic.Logger) Marked.LOG).setLevel(ch.qos.logback.classic.Level.OFF);
    }
  }

  public static void main(String[] args) {
    switch (args[0]) {
      case "property" -> System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
      case "level" -> Logback.silence();
      case "setter" -> Tuning.setVerbose(true);
      case "field" -> Tuning.depth = 3;
      default -> {}
    }
    Marked.LOG.info("marked {}", args[0]);
    Unmarked.LOG.info("unmarked {}", ++Unmarked.hits);
  }
}
