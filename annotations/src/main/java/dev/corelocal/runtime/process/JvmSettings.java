package dev.corelocal.runtime.process;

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
   * Precedes a call or an assignment whose effect cannot be kept to one core.
   *
   * @param operands those that say which setting is meant, and last its new value
   */
  public static void changing(String setter, @Nullable Object[] operands) {
    note(setter, Arrays.asList(operands), /* isInSetter= */ false);
  }

  /** Precedes the assignment by which a library's public method keeps its argument in a static. */
  public static void keeping(String field, @Nullable Object[] operands) {
    note(field, Arrays.asList(operands), /* isInSetter= */ true);
  }

  private static void note(String name, List<@Nullable Object> operands, boolean isInSetter) {
    CoreProcess process = CoreProcess.current();
    if (process != null && !process.isInSharedResource()) {
      process.group.settings.note(process.id, name, operands, isInSetter);
    }
  }
}
