package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ImmutableList;
import dev.corelocal.processor.internal.model.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * A variable, or the object in it: a root, and the steps that lead from there.
 *
 * <p>Long paths are cut short with {@link Part#DEEPER}, which keeps the number of references
 * finite.
 */
record Reference(Root root, ImmutableList<Step> path) {
  private static final int MAX_STEPS = 3;

  /** Where a path starts. */
  sealed interface Root {}

  /** A static field, or an instance field of whichever object. */
  record Variable(Field field) implements Root {}

  /** A parameter of the method at hand. The receiver is number 0. */
  record Parameter(int number) implements Root {}

  /** The objects that one instruction creates, or gets from a library. */
  record Made(Body body, AbstractInsnNode instruction) implements Root {}

  /** A way from an object to one of its variables. */
  sealed interface Step {}

  /** An instance field. */
  record Member(Field field) implements Step {}

  /** The variables that have no name. */
  enum Part implements Step {
    /** An array's elements, or whatever a library's object holds. */
    CONTENTS,
    /** Anything further on. */
    DEEPER
  }

  static Reference to(Root root) {
    return new Reference(root, ImmutableList.of());
  }

  Reference then(Step step) {
    if (isCutShort()) {
      return this;
    }
    boolean isTooLong =
        path.size() == MAX_STEPS
            || (path.size() == MAX_STEPS - 1 && step instanceof Member && memberCount() > 1);
    Step last = isTooLong ? Part.DEEPER : step;
    return new Reference(root, ImmutableList.<Step>builder().addAll(path).add(last).build());
  }

  Reference then(List<Step> steps) {
    Reference result = this;
    for (Step step : steps) {
      result = result.then(step);
    }
    return result;
  }

  Reference contents() {
    return then(Part.CONTENTS);
  }

  /** Returns the reference with only the first steps. */
  Reference prefix(int length) {
    return new Reference(root, path.subList(0, length));
  }

  /** Returns the steps after the first ones. */
  List<Step> after(int length) {
    return path.subList(length, path.size());
  }

  boolean isCutShort() {
    return !path.isEmpty() && path.get(path.size() - 1) == Part.DEEPER;
  }

  int memberCount() {
    int count = 0;
    for (Step step : path) {
      count += step instanceof Member ? 1 : 0;
    }
    return count;
  }

  boolean isOfParameter() {
    return root instanceof Parameter;
  }

  /** Returns the static field at the root, if that is one. */
  @Nullable Field staticField() {
    return root instanceof Variable variable && variable.field().is(Opcodes.ACC_STATIC)
        ? variable.field()
        : null;
  }
}
