package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Origin;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change, and one of the access paths that lead to the variable that it writes. */
record AliasedChange(Change change, AccessPath name) {
  /** An assignment explains a finding best, and a change by way of another field worst. */
  static final Comparator<AliasedChange> CLEAREST_FIRST =
      Comparator.comparing((AliasedChange aliased) -> !aliased.name.path().isEmpty())
          .thenComparing(aliased -> aliased.alias() != null)
          .thenComparing(aliased -> !aliased.change.via().equals(aliased.change.write()))
          .thenComparing(aliased -> aliased.change.via());

  /** Returns the field through which the code makes the change, unless the name starts there. */
  @Nullable String alias() {
    return change.variable().root() instanceof Origin.Variable variable
            && !variable.equals(name.root())
        ? variable.field().toString()
        : null;
  }

  /** Returns the instance fields that the name passes through. */
  Stream<Field> instanceFields() {
    return name.path().stream()
        .filter(AccessPath.Member.class::isInstance)
        .map(step -> ((AccessPath.Member) step).field());
  }
}
