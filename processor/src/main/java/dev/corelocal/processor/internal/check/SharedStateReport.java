package dev.corelocal.processor.internal.check;

import static java.util.stream.Collectors.joining;

import dev.corelocal.processor.spi.report.Conflict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Words the conflicts on the chip's state: one message for each cause, with its fix. */
public final class SharedStateReport {
  /** So many statics of one class that one line writes are a table in all but name. */
  private static final int LEAST_TABLE_SIZE = 4;

  /** The conflict to show for a subject. */
  private record Shared(
      Subject subject, Conflict conflict, boolean isSynchronizer, List<Subject> subjects) {
    Shared least(Shared other) {
      return conflict.compareTo(other.conflict) <= 0 ? this : other;
    }
  }

  private final Findings findings;
  private final Function<String, Optional<String>> jarOf;

  /** Prepares a report. {@code jarOf} gives the jar that a class is in, by the class's name. */
  public SharedStateReport(Findings findings, Function<String, Optional<String>> jarOf) {
    this.findings = findings;
    this.jarOf = jarOf;
  }

  /** Returns the messages, in the order of the names that they start with. */
  public List<String> messages() {
    Map<List<?>, List<Shared>> byWrite = new LinkedHashMap<>();
    for (Shared shared : bySubject().values()) {
      Subject subject = shared.subject();
      List<?> write =
          List.of(subject.className(), subject.kind(), shared.conflict().write().place());
      byWrite.computeIfAbsent(write, key -> new ArrayList<>()).add(shared);
    }
    Set<String> messages = new TreeSet<>();
    for (List<Shared> group : byWrite.values()) {
      if (group.size() >= LEAST_TABLE_SIZE) {
        messages.add(describe(group));
      } else {
        group.forEach(shared -> messages.add(describe(List.of(shared))));
      }
    }
    return List.copyOf(messages);
  }

  private SortedMap<Subject, Shared> bySubject() {
    SortedMap<Subject, Shared> all = new TreeMap<>(Subject::compareNames);
    findings
        .enumFields()
        .forEach(
            (field, conflict) -> all.put(field, new Shared(field, conflict, false, List.of())));
    for (ShadowState shadow : findings.conflictedObjects()) {
      Subject subject = shadow.root().subject();
      Conflict conflict = shadow.conflict().orElseThrow();
      all.merge(
          subject,
          new Shared(subject, conflict, shadow.isSynchronizer(), shadow.subjects().asList()),
          Shared::least);
    }
    return all;
  }

  private String describe(List<Shared> group) {
    Shared first = group.get(0);
    List<Subject> named = group.stream().map(Shared::subject).toList();
    Set<Subject> aliases = new TreeSet<>(Subject::compareNames);
    group.forEach(shared -> aliases.addAll(shared.subjects()));
    named.forEach(aliases::remove);
    aliases.removeIf(alias -> alias.kind().isSharedOnPurpose());
    List<String> lines = new ArrayList<>();
    lines.add(first.subject() + " is shared outside a shared resource");
    lines.add(first.conflict().write().toString());
    lines.add(first.conflict().other().toString());
    if (named.size() > 1) {
      lines.add("So are " + list(named.subList(1, named.size())) + ".");
    }
    if (!aliases.isEmpty()) {
      lines.add("Cores also reach it through " + list(List.copyOf(aliases)) + ".");
    }
    List<Subject> toMark = new ArrayList<>(named);
    toMark.addAll(aliases);
    lines.add(fix(first, toMark));
    return String.join("\n  ", lines);
  }

  private static String list(List<Subject> subjects) {
    return subjects.stream().map(Subject::toString).collect(joining(", "));
  }

  private String fix(Shared shared, List<Subject> toMark) {
    String orInResource =
        shared.isSynchronizer()
            ? ""
            : ", or use %s only in a @SharedResource".formatted(toMark.size() == 1 ? "it" : "them");
    return switch (shared.subject().kind()) {
      case STATIC, ENUM_FIELD ->
          "Mark %s @CoreLocal%s.%s"
              .formatted(
                  toMark.size() == 1 ? toMark.get(0) : "all these fields",
                  orInResource,
                  inJar(toMark));
      case SHARED_STATIC ->
          "@Shared orders nothing. Use it only in a @SharedResource, or give each core its own by changing the mark to @CoreLocal.";
      case FACTORY -> "@Shared orders nothing. Use this object only in a @SharedResource.";
      case CALLBACK ->
          "A core uses an argument of this callback after it has passed it on. Pass a copy, or a new object.";
    };
  }

  private String inJar(List<Subject> toMark) {
    String options =
        toMark.stream().map(field -> " --core-local '" + field + "'").collect(joining());
    return jarOf
        .apply(toMark.get(0).className())
        .map(
            jar ->
                "\n  If you cannot edit its source, launch the jar that this makes: corelocal weave %s%s --out woven.jar"
                    .formatted(jar, options))
        .orElse("");
  }
}
