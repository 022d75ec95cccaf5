package dev.corelocal.runtime.process;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the system properties on which cores differ, and which were read on one core for all of
 * them: by an initialiser that runs once, or by a library that keeps the value in its statics.
 */
final class CachedProperties {
  private CachedProperties() {}

  static void check(List<CoreProcess> processes, IsolationReport report) {
    Set<String> keys = new TreeSet<>();
    processes.forEach(process -> keys.addAll(process.properties.keysRead()));
    // Each core has its own loggers and formatters, which read these when they need them.
    keys.removeIf(key -> key.startsWith("java.util.logging."));
    for (String key : keys) {
      if (processes.stream().map(process -> valueOf(key, process)).distinct().count() > 1) {
        check(key, processes, report);
      }
    }
  }

  private static void check(String key, List<CoreProcess> processes, IsolationReport report) {
    for (CoreProcess reader : processes) {
      for (CoreProperties.Read read : reader.properties.readsOf(key)) {
        if (read.stack.isInSharedInitializer() || read.stack.entryOf(0).isLibrary()) {
          for (CoreProcess other : processes) {
            if (missed(other, key, read, reader)) {
              report.fail(other.id, message(key, read, reader, other));
              return;
            }
          }
        }
      }
    }
  }

  private static boolean missed(
      CoreProcess other, String key, CoreProperties.Read read, CoreProcess reader) {
    String own = valueOf(key, other);
    return !Objects.equals(own, read.value)
        && !Objects.equals(own, valueOf(key, reader))
        && other.properties.readsOf(key).stream()
            .noneMatch(again -> again.stack.place(0).equals(read.stack.place(0)));
  }

  private static String message(
      String key, CoreProperties.Read read, CoreProcess reader, CoreProcess other) {
    ClassPathEntry entry = read.stack.entryOf(0);
    return String.format(
        "[CoreLocalJvmState] The system property %s is %s on core %s, but %s read it for all cores"
            + " on core %s, where it was %s. Give every core the same value%s.",
        key,
        describe(valueOf(key, other)),
        other.id,
        read.stack.place(0),
        reader.id,
        describe(read.value),
        entry.isLibrary() ? "" : ", or mark the static that keeps it @CoreLocal");
  }

  private static String describe(@Nullable String value) {
    return value == null ? "unset" : "'" + value + "'";
  }

  private static @Nullable String valueOf(String key, CoreProcess process) {
    return process.properties.values().getProperty(key);
  }
}
