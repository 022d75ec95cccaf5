package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.ClassMember;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.spi.report.Hazard;
import dev.corelocal.processor.spi.report.SourcePlace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Finds what is shared on purpose, and yet is changed outside every shared resource. */
record UnorderedChanges(Aliases aliases) {
  /** Returns one hazard for each shared field or factory, and no two for one statement's change. */
  List<Hazard> among(List<Change> changes) {
    Set<ClassMember> reported = new HashSet<>();
    Set<List<SourcePlace>> causes = new HashSet<>();
    List<Hazard> hazards = new ArrayList<>();
    for (AliasedChange aliased : unordered(changes)) {
      ClassMember shared = sharedRootOf(aliased).orElseThrow();
      Change change = aliased.change();
      if (reported.add(shared) && causes.add(List.of(change.via(), change.write()))) {
        String subject = shared instanceof Field ? shared.toString() : "what " + shared + " builds";
        hazards.add(new Hazard(Hazard.Kind.UNORDERED_SHARED, change.via(), subject));
      }
    }
    return hazards;
  }

  /**
   * If one field holds an L1's tags in one object and the L2's in another, only a change that is
   * made through a known object tells which of them it is to.
   */
  private List<AliasedChange> unordered(List<Change> changes) {
    List<AliasedChange> sources =
        aliases.toSources(
            changes.stream()
                .filter(change -> !change.isOrdered() && !aliases.isOfAnyInstance(change))
                .toList());
    return Stream.concat(sources.stream(), aliases.toStatics(sources).stream())
        .filter(aliased -> sharedRootOf(aliased).isPresent() && !isOfOneCore(aliased))
        .sorted(
            AliasedChange.CLEAREST_FIRST.thenComparing(
                aliased -> sharedRootOf(aliased).orElseThrow().toString()))
        .toList();
  }

  private static Optional<ClassMember> sharedRootOf(AliasedChange aliased) {
    if (aliased.name().root() instanceof Origin.Variable variable) {
      // An instance field is its object's own, unless that is an enum's constant.
      Field field = variable.field();
      boolean isOwnField =
          field.isFactory()
              && !field.owner().is(Opcodes.ACC_ENUM)
              && aliased.name().path().isEmpty();
      return field.isMarkedShared() && !isOwnField ? Optional.of(field) : Optional.empty();
    }
    return aliased.name().root() instanceof Origin.Allocation made
            && made.equals(ExecutionPhases.productOf(made.body()))
            && made.body().method().isFactory()
        ? Optional.of(made.body().method())
        : Optional.empty();
  }

  /** A shared part keeps a core's object to call it back. The object is still that core's own. */
  private static boolean isOfOneCore(AliasedChange aliased) {
    return aliased.name().path().size() > 1
        && aliased.instanceFields().map(Field::owner).anyMatch(UnorderedChanges::takesCallbacks);
  }

  private static boolean takesCallbacks(ClassFile type) {
    return type.methods().stream().anyMatch(method -> method.callbackLatency().isPresent())
        && type.methods().stream().noneMatch(Method::isResource);
  }
}
