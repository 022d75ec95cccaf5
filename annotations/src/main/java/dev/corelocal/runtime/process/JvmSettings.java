package dev.corelocal.runtime.process;

import dev.corelocal.runtime.process.SettingHistory.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What rewritten code calls as it changes a setting of the whole JVM. Thread-safe. */
public final class JvmSettings {
  private JvmSettings() {}

  /** Stands in for {@link System#setProperties}. */
  public static void setProperties(@Nullable Properties properties) {
    CoreProcess process = CoreProcess.current();
    if (process == null) {
      System.setProperties(properties);
    } else if (!(properties instanceof RoutedProperties)) {
      process.properties.replace(properties);
    }
  }

  /**
   * Precedes a call whose effect cannot be kept to one core.
   *
   * @param operands those that say which setting is meant, and last its new value
   */
  public static void changing(String setter, @Nullable Object[] operands) {
    note(setter, Arrays.asList(operands), Source.CALL);
  }

  /** Precedes the assignment by which a library's public method keeps its argument in a static. */
  public static void keeping(String field, @Nullable Object[] operands) {
    note(field, Arrays.asList(operands), Source.SETTER_BODY);
  }

  /** Precedes an assignment to a library's static from outside that library. */
  public static void assigning(String field, @Nullable Object[] operands) {
    note(field, Arrays.asList(operands), Source.ASSIGNMENT);
  }

  private static void note(String name, List<@Nullable Object> operands, Source source) {
    CoreProcess process = CoreProcess.current();
    if (process != null && !process.isInSharedResource()) {
      process.group.settings.note(process.id, name, operands, source);
    }
  }
}
