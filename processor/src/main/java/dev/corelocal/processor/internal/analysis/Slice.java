package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.model.DataFlow;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * How the runs of one method differ between the first core and the later ones. Indexes count the
 * method's instructions. Only the {@link Slicer} adds to the collections.
 *
 * @param method a static initialiser, or a static method of the same class that it calls
 * @param hoisted the groups that stay in the real {@code <clinit>}
 * @param perCore the other groups
 * @param firstCoreOnly the code within those that later cores leave out
 * @param keptStatements the statements that have a kept assignment
 * @param keptAssignments the assignments to shared fields whose values later cores throw away
 * @param comparedAssignments those of them on whose values the cores must agree
 * @param slicedCalls the calls whose targets differ between the first core and later ones
 */
public record Slice(
    Method method,
    List<InstructionRange> hoisted,
    List<InstructionRange> perCore,
    List<InstructionRange> firstCoreOnly,
    List<InstructionRange> keptStatements,
    Map<Integer, Field> keptAssignments,
    Set<Integer> comparedAssignments,
    Map<Integer, Slice> slicedCalls) {
  Slice(Method method) {
    this(
        method,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new TreeMap<>(),
        new HashSet<>(),
        new TreeMap<>());
  }

  /** Returns whether the first core does something that later cores do not. */
  public boolean hasFirstCore() {
    return !firstCoreOnly.isEmpty() || !keptAssignments.isEmpty() || !slicedCalls.isEmpty();
  }

  /** Returns whether a local variable, at an index, may have been stored inside a range. */
  public boolean isStoredIn(InstructionRange range, int index, int variable) {
    return method.body().flow().local(index, variable).stream()
        .filter(store -> !(store instanceof DataFlow.Parameter))
        .anyMatch(store -> range.contains(method.code().instructions.indexOf(store)));
  }
}
