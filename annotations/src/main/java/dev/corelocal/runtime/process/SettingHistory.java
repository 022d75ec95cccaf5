package dev.corelocal.runtime.process;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a run's cores have given to settings that the JVM has one of. Cores can share
 * such a setting only if each of them gives it the same value, and keeps to that. Thread-safe.
 */
final class SettingHistory {
  private static final Object UNKNOWN = new Object();

  /** Where a change is seen. */
  enum Source {
    /** At the call of a method that is known to make it. */
    CALL,
    /** Where the simulator assigns a library's static. */
    ASSIGNMENT,
    /** Where a library's method assigns its argument to a static. */
    SETTER_BODY
  }

  private static final class Change {
    final @Nullable Object value;
    final String description;
    final String otherFix;

    Change(@Nullable Object value, String description, String otherFix) {
      this.value = value;
      this.description = description;
      this.otherFix = otherFix;
    }
  }

  private static final class Setting {
    final String name;

    /** A core's first two changes, since a second is already one too many. */
    final SortedMap<Integer, List<Change>> changes = new TreeMap<>();

    @Nullable Object initial;

    Setting(String name, @Nullable Object initial) {
      this.name = name;
      this.initial = initial;
    }
  }

  /** By the setter's name, followed by its operands other than the value. */
  private final Map<List<@Nullable Object>, Setting> settings = new HashMap<>();

  synchronized void note(int core, String name, List<@Nullable Object> operands, Source source) {
    List<@Nullable Object> key = new ArrayList<>(operands);
    Object value = key.isEmpty() ? null : key.remove(key.size() - 1);
    key.add(0, name);
    Setting setting = settings.computeIfAbsent(key, any -> new Setting(name, valueNow(name)));
    List<Change> own = setting.changes.computeIfAbsent(core, any -> new ArrayList<>());
    if (own.size() > 1
        || Objects.equals(value, own.isEmpty() ? setting.initial : own.get(0).value)) {
      return;
    }
    CallStack stack = new CallStack();
    if (stack.isInSharedInitializer()
        || (source == Source.SETTER_BODY && stack.entryOf(0).equals(stack.entryOf(1)))) {
      // That runs once for all cores, or is the library's own business.
      setting.initial = value;
      return;
    }
    String place = stack.place(source == Source.SETTER_BODY ? 1 : 0);
    own.add(new Change(value, describe(value) + " at " + place, otherFix(name, source, stack)));
  }

  private static String otherFix(String name, Source source, CallStack stack) {
    ClassPathEntry owner = stack.entryOf(name.substring(0, name.lastIndexOf('.')));
    if (source != Source.CALL) {
      return "give each core its own: corelocal weave " + owner + " --core-local '" + name + "'";
    }
    return owner.isJdk()
        ? "pass the value to the code that needs it"
        : "log through java.util.logging, whose loggers are each core's own";
  }

  private static Object valueNow(String setter) {
    switch (setter) {
      case "java.util.Locale.setDefault":
        return Locale.getDefault();
      case "java.util.TimeZone.setDefault":
        return TimeZone.getDefault();
      default:
        return UNKNOWN;
    }
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof TimeZone) {
      return ((TimeZone) value).getID();
    }
    boolean isPlain =
        value == null
            || value instanceof Comparable
            || value instanceof Locale
            || value.getClass().getSimpleName().equals("Level");
    return isPlain
        ? String.valueOf(value)
        : "a " + Objects.requireNonNull(value).getClass().getName();
  }

  synchronized void check(int coreCount, IsolationReport report) {
    // A setter that was called on many objects, such as all loggers, is still one cause.
    Map<String, Setting> contended = new TreeMap<>();
    Comparator<Setting> order = Comparator.comparing(setting -> conflict(setting, coreCount));
    for (Setting setting : settings.values()) {
      setting.changes.values().removeIf(List::isEmpty);
      if (!setting.changes.isEmpty() && !conflict(setting, coreCount).isEmpty()) {
        contended.merge(
            setting.name, setting, (one, other) -> order.compare(one, other) <= 0 ? one : other);
      }
    }
    for (Setting setting : contended.values()) {
      int first = setting.changes.firstKey();
      report.fail(
          first,
          String.format(
              "[CoreLocalJvmState] %s is one setting for all cores, and %s. Have every core set the"
                  + " same value once, or %s.",
              setting.name,
              conflict(setting, coreCount),
              changesOf(setting, first).get(0).otherFix));
    }
  }

  /** Says how the cores disagree on a setting that one of them has changed, or is empty. */
  private static String conflict(Setting setting, int coreCount) {
    int first = setting.changes.firstKey();
    Change change = changesOf(setting, first).get(0);
    String start = "core " + first + " sets it to " + change.description;
    return IntStream.range(0, coreCount)
        .mapToObj(core -> difference(core, changesOf(setting, core), change))
        .filter(difference -> !difference.isEmpty())
        .findFirst()
        .map(difference -> start + ", while " + difference)
        .orElse("");
  }

  private static String difference(int core, List<Change> own, Change expected) {
    if (own.isEmpty()) {
      return "core " + core + " leaves it alone";
    }
    if (!Objects.equals(own.get(0).value, expected.value)) {
      return "core " + core + " sets it to " + own.get(0).description;
    }
    return own.size() > 1 ? "core " + core + " goes on to set it to " + own.get(1).description : "";
  }

  private static List<Change> changesOf(Setting setting, int core) {
    return setting.changes.getOrDefault(core, new ArrayList<>());
  }
}
