package dev.corelocal.processor.internal.audit;

import static java.util.Comparator.comparing;

import dev.corelocal.processor.internal.audit.CrossReferences.Site;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.spi.report.ClockCandidate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Guesses which field counts a core's cycles, from its name and from how it is written. */
final class ClockCandidates {
  private static final Pattern CLOCK_NAME =
      Pattern.compile(
          "(?i)[ms]?_?(cur(r|rent)?|sim(ulation|ulated)?|global|cpu|core|clock)?_?"
              + "(cycles?|clock|clk|ticks?|time|now)");

  /** Such a field is as often a statistic that is kept beside the clock. */
  private static final Pattern TALLY_NAME =
      Pattern.compile(
          "(?i)[ms]?_?(n(um)?|total)?_?(clock)?_?(cycles?|ticks?)_?(count(er)?|num(ber)?)?");

  /** An event has a time too, but it is not the current one. */
  private static final Pattern PRESENT = Pattern.compile("(?i).*(now|clock|cur|sim|global).*");

  private static final Comparator<Guess> LIKELIEST_FIRST =
      comparing((Guess guess) -> !CLOCK_NAME.matcher(guess.field.name()).matches())
          .thenComparing(guess -> !guess.isIncremented)
          .thenComparing(guess -> !guess.field.is(Opcodes.ACC_STATIC));

  private record Guess(Field field, Site advance, boolean isIncremented) {}

  private final AuditedClasses classes;
  private final SummarySolver solver;

  private ClockCandidates(SummarySolver solver) {
    this.solver = solver;
    classes = solver.classes;
  }

  /** Returns the candidates, the likeliest first, or none if a clock is marked already. */
  static List<ClockCandidate> in(SummarySolver solver) {
    return new ClockCandidates(solver).find();
  }

  private List<ClockCandidate> find() {
    if (classes.hasClock()) {
      return List.of();
    }
    HostTime hostTime = new HostTime(classes, solver.calls);
    List<Guess> guesses =
        classes
            .fields()
            .filter(ClockCandidates::isDeclaredLikeAClock)
            .flatMap(field -> guess(field).stream())
            .filter(guess -> !hostTime.feeds(guess.field))
            .sorted(LIKELIEST_FIRST)
            .toList();
    boolean isTie =
        guesses.size() > 1 && LIKELIEST_FIRST.compare(guesses.get(0), guesses.get(1)) == 0;
    List<ClockCandidate> candidates = new ArrayList<>();
    for (Guess guess : guesses) {
      candidates.add(
          new ClockCandidate(
              guess.field.toString(),
              guess.field.is(Opcodes.ACC_STATIC),
              guess.advance.place(),
              candidates.isEmpty() && !isTie));
    }
    return candidates;
  }

  private static boolean isDeclaredLikeAClock(Field field) {
    return field.descriptor().matches("[IJ]")
        && !field.is(Opcodes.ACC_FINAL)
        && !field.isMarkedShared()
        && (CLOCK_NAME.matcher(field.name()).matches()
            || TALLY_NAME.matcher(field.name()).matches());
  }

  private Optional<Guess> guess(Field field) {
    List<Site> writes =
        classes.references.writesOf(field).stream()
            .filter(write -> solver.phases.runsAfterInitialization(write.body()))
            .filter(
                write ->
                    field.is(Opcodes.ACC_STATIC) || !write.body().method().name().equals("<init>"))
            .toList();
    boolean mayJump =
        CLOCK_NAME.matcher(field.name()).matches()
            && (field.is(Opcodes.ACC_STATIC) || PRESENT.matcher(field.name()).matches());
    return writes.stream()
        .filter(write -> increments(field, write))
        .map(write -> new Guess(field, write, true))
        .findFirst()
        .or(
            () ->
                writes.stream()
                    .filter(write -> mayJump)
                    .map(write -> new Guess(field, write, false))
                    .findFirst());
  }

  private boolean increments(Field field, Site write) {
    return write.producers(0).stream()
        .filter(sum -> List.of(Opcodes.IADD, Opcodes.LADD).contains(sum.instruction().getOpcode()))
        .flatMap(sum -> sum.producers(1).stream())
        .anyMatch(
            term ->
                term.instruction() instanceof FieldInsnNode read
                    && field.equals(classes.program.field(read)));
  }
}
