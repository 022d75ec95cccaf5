package dev.corelocal.processor.spi.report;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/**
 * Something that can make cores interfere, or runs differ, and that no mark on a static would fix.
 *
 * @param subject the field, method or file name concerned
 */
public record Hazard(Kind kind, SourcePlace place, String subject) implements Comparable<Hazard> {
  private static final Comparator<Hazard> ORDER =
      Comparator.comparing(Hazard::kind)
          .thenComparing(Hazard::place)
          .thenComparing(Hazard::subject);

  /** Returns the field, lock or file that is at fault, for the kinds that have one. */
  public Optional<String> cause() {
    return switch (kind) {
      case GLOBAL_LOCK ->
          subject.equals("lock on a string")
              ? Optional.empty()
              : Optional.of(subject.replaceFirst("^lock on ", ""));
      case UNORDERED_SHARED, SHARED_SYNCHRONIZER, FIXED_OUTPUT_FILE -> Optional.of(subject);
      default -> Optional.empty();
    };
  }

  @Override
  public int compareTo(Hazard other) {
    return ORDER.compare(this, other);
  }

  /** The kinds of hazard, each with its fix. */
  public enum Kind {
    UNORDERED_SHARED("Make the change inside a @SharedResource, or mark the field @CoreLocal."),
    ENUM_STATE("All cores share an enum's constants. Mark the field, or its enum, @CoreLocal."),
    GLOBAL_LOCK("Remove the lock, mark its object @CoreLocal, or use a @SharedResource instead."),
    SHARED_SYNCHRONIZER(
        "One core would wait for, or run, another's work. Mark the field @CoreLocal."),
    REFLECTION(
        "Field.get, Field.set and method handles reach the core's copy. In place of a VarHandle or an offset, use the field directly."),
    UNSEEDED_RANDOM("Draw from a @CoreLocal Random with a fixed seed."),
    WALL_CLOCK("Use simulated time, or keep the value out of the results."),
    IDENTITY_HASH("Use a LinkedHashMap or LinkedHashSet, or give the key a hashCode of its own."),
    FIXED_OUTPUT_FILE(
        "Each core gets a file with its number in the name. For other names, take them from its arguments."),
    SYSTEM_PROPERTY(
        "Every core starts with the same properties. Pass what differs as the core's arguments."),
    JVM_SETTING(
        "The JVM has one such setting. Have every core give it the same value, or remove the call."),
    THREAD_LOCAL("Its value has to move with its core, which is slow. Use a @CoreLocal static."),
    COMMON_POOL("The common pool's threads belong to no core. Use a loop, or your own executor.");

    private final String fix;

    Kind(String fix) {
      this.fix = fix;
    }

    /** Returns one line on how to mend it. */
    public String fix() {
      return fix;
    }

    /** Returns the name that reports use, such as {@code wall-clock}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
