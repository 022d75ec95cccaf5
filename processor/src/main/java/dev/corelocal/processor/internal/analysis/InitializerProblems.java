package dev.corelocal.processor.internal.analysis;

import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Origin;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Collects the reasons why one class's initialiser cannot be split, at most one for each field. */
final class InitializerProblems {
  private final Program program;
  private final ClassFile type;
  private final Map<Field, Problem> problems = new LinkedHashMap<>();

  InitializerProblems(Program program, ClassFile type) {
    this.program = program;
    this.type = type;
  }

  List<Problem> problems() {
    return List.copyOf(problems.values());
  }

  void changedByEachCore(Field field) {
    report(
        program.isWeavable(field.owner()),
        field,
        "is changed by a statement that each core has to run. Mark it @CoreLocal, or @Shared to let"
            + " every core change it, or change it in a statement of its own.");
  }

  void warnOfLostOutput(Field field) {
    report(
        false,
        field,
        "is changed by a statement that can also print. It runs once, so only the first core sees"
            + " that output. Mark the field @CoreLocal, or print in a statement of its own.");
  }

  void assignedBySomeCores(Field field) {
    report(
        true,
        field,
        "is assigned or not depending on core-local state. Mark it @CoreLocal, or @Shared to let"
            + " the first core decide.");
  }

  void checkReadBeforeChange(Effects repeated, Effects once) {
    for (Field field : repeated.readsChangedBy(once)) {
      if (!field.isMarkedShared()) {
        report(
            program.isWeavable(field.owner()),
            field,
            "is read by each core and then changed, so later cores would read something else."
                + " Mark it @CoreLocal, or change it before it is read.");
      }
    }
  }

  /** An interface's fields can be assigned nowhere but in its {@code <clinit>}. */
  void checkInterface(Effects perCore) {
    for (Field field : perCore.assigns) {
      if (field.owner() == type && type.is(Opcodes.ACC_INTERFACE)) {
        report(
            true,
            field,
            "is an interface's constant whose value needs a core. Mark it @CoreLocal, or move it to a"
                + " class.");
      }
    }
  }

  /**
   * Reports an object that goes into both a shared and a core-local field. On later cores the two
   * fields would hold different objects.
   */
  void checkAliases(StoreAnalysis stores, Slice slice) {
    Map<Origin, Field> inShared = new LinkedHashMap<>();
    Set<Origin> inCoreLocal = new HashSet<>();
    for (InstructionRange group : slice.perCore()) {
      for (AbstractInsnNode instruction : group.in(slice.method().code())) {
        for (StoreAnalysis.Store store : stores.by(slice.method(), instruction)) {
          if (store.value() != null && store.target() instanceof Origin.Variable target) {
            if (target.field().isCoreLocal()) {
              inCoreLocal.add(store.value());
            } else if (!isRepeated(slice, instruction, target.field())) {
              inShared.putIfAbsent(store.value(), target.field());
            }
          }
        }
      }
    }
    inShared.forEach(
        (origin, field) -> {
          if (origin instanceof Origin.Allocation
              ? inCoreLocal.contains(origin)
              : isAlias(field, origin)) {
            report(
                true,
                field,
                "is given an object that core-local state holds too. Mark it @CoreLocal, or assign it"
                    + " first and then fill the core-local state from it.");
          }
        });
  }

  /** Returns whether each core stores an object of its own, as the field's mark allows. */
  private static boolean isRepeated(Slice slice, AbstractInsnNode instruction, Field field) {
    int index = slice.method().code().instructions.indexOf(instruction);
    return field.isMarkedShared()
        && instruction.getOpcode() != Opcodes.PUTSTATIC
        && slice.firstCoreOnly().stream().noneMatch(range -> range.contains(index));
  }

  private boolean isAlias(Field field, Origin origin) {
    ClassFile fieldType = program.find(Type.getType(field.descriptor()).getInternalName());
    return origin instanceof Origin.Variable source
        && source.field().isCoreLocal()
        && !field.isMarkedShared()
        && (fieldType == null || !fieldType.is(Opcodes.ACC_ENUM));
  }

  /** The constants of an enum have one cause between them. */
  private static boolean isSibling(Field other, Field constant) {
    return other != constant && other.owner() == constant.owner() && other.is(Opcodes.ACC_ENUM);
  }

  private static String adviceForConstant(Field constant, String text) {
    return text.substring(0, text.indexOf(" Mark "))
        + " Mark the enum "
        + constant.owner()
        + " @CoreLocal.";
  }

  /** What a library keeps to itself is most often a cache, and the user cannot mark it. */
  private boolean isLibrarysOwn(Field field) {
    return !program.isWeavable(field.owner()) && type.usedFields().noneMatch(field::equals);
  }

  private void report(boolean isError, Field field, String text) {
    if (isLibrarysOwn(field)) {
      return;
    }
    boolean isConstant = field.is(Opcodes.ACC_ENUM);
    if (isConstant && problems.keySet().stream().anyMatch(other -> isSibling(other, field))) {
      return;
    }
    String message =
        Tag.INITIALIZER.format(
            "In the static initialiser of %s, the shared field %s %s",
            type, field, isConstant ? adviceForConstant(field, text) : text);
    boolean own = field.owner() == type;
    Problem problem = new Problem(isError, type.name(), own ? field.name() : "", message);
    problems.merge(field, problem, (first, second) -> first.isError() ? first : second);
  }
}
