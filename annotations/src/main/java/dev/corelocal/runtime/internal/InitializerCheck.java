package dev.corelocal.runtime.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds static initialisers that the weaver would split in another way today. The split depends on
 * the bodies of the methods that they call, for which no build tool recompiles the caller.
 */
final class InitializerCheck {
  /** On a holder, the other modules' core-local fields that its class's initialiser reached. */
  private static final String REACHED_FIELDS = "dev.corelocal.ReachedFields";

  private final ClassFiles classes;
  private final Map<ClassSummary, Optional<String>> foreignState = new HashMap<>();

  InitializerCheck(ClassFiles classes) {
    this.classes = classes;
  }

  /** Returns what the part that runs only once does that concerns a core, if anything. */
  @Nullable String coreEffectOfSharedPart(ClassSummary type) {
    Member initializer = type.method("<clinit>", "()V");
    boolean buildsForChip = initializer != null && initializer.callsHook(WovenNames.CHIP_SCOPE);
    for (Member method : callTree(initializer)) {
      for (Instruction instruction : method.code()) {
        String effect =
            !buildsForChip && createsOwnedObject(instruction)
                ? "builds an object with callbacks"
                : coreEffect(type, method, instruction);
        if (effect != null) {
          return method.owner == type ? effect : effect + " (in " + method + ")";
        }
      }
    }
    return null;
  }

  private @Nullable String coreEffect(ClassSummary root, Member method, Instruction instruction) {
    Reference target = instruction.target;
    if (usesHolder(instruction)) {
      return "uses core-local " + WovenNames.originalOf(target);
    }
    // A library may print or enter a resource once for all cores. The weaver would not let it.
    if (root.isWoven() && WovenNames.isHook(target, WovenNames.GATE)) {
      return "enters a shared resource";
    }
    if (root.isWoven() && method.owner.isWoven() && prints(target)) {
      return "prints";
    }
    // The fields of these have to stay final, so the weaver lets them initialise other classes.
    ClassSummary other = root.isInterfaceOrSynthetic() ? null : initializedBy(instruction);
    String field = other == null || other == root ? null : foreignStateOf(other);
    return field == null ? null : "initialises " + other + ", which uses core-local " + field;
  }

  private boolean createsOwnedObject(Instruction instruction) {
    return instruction.opcode == Instruction.NEW
        && classes.superclasses(instruction.target.owner).stream()
            .flatMap(type -> type.methods.stream())
            .anyMatch(method -> method.attributes.hasMark("CoreCallback"));
  }

  private static boolean usesHolder(Instruction instruction) {
    return instruction.usesInstanceField() && WovenNames.isHolder(instruction.target.owner);
  }

  private static boolean prints(Reference method) {
    return method.owner.equals("java/io/PrintStream") && method.name.startsWith("print");
  }

  private @Nullable ClassSummary initializedBy(Instruction instruction) {
    Reference target = instruction.target;
    if (instruction.opcode == Instruction.NEW) {
      return classes.find(target.owner);
    }
    Member member =
        instruction.usesStatic()
            ? classes.field(target.owner, target.name)
            : instruction.opcode == Instruction.INVOKESTATIC
                ? classes.method(target.owner, target)
                : null;
    return member == null ? null : member.owner;
  }

  /** Returns a core-local field of another class that a class's per-core initialiser uses. */
  private @Nullable String foreignStateOf(ClassSummary type) {
    return foreignState
        .computeIfAbsent(
            type,
            key ->
                callTree(type.method(WovenNames.EACH_CORE, "()V")).stream()
                    .flatMap(method -> method.code().stream())
                    .filter(InitializerCheck::usesHolder)
                    .map(use -> WovenNames.originalOf(use.target))
                    .filter(field -> !field.owner.equals(type.name))
                    .map(Reference::toString)
                    .findFirst())
        .orElse(null);
  }

  /** Returns a class whose statics a woven class uses without running its per-core initialiser. */
  @Nullable ClassSummary untriggeredBy(ClassSummary type) {
    for (Reference use : type.pool.fields()) {
      Member field = classes.field(use.owner, use.name);
      if (field != null
          && field.is(Modifier.STATIC)
          && field.owner.isWoven()
          && !type.classesUsed.contains(WovenNames.holderOf(field.owner.name))
          && !classes.superclasses(type.name).contains(field.owner)
          && (field.owner.method(WovenNames.FIRST_CORE, "()V") != null
              || foreignStateOf(field.owner) != null)) {
        return field.owner;
      }
    }
    return null;
  }

  /** Returns a shared field that the part which each core runs should leave to the first core. */
  @Nullable Member sharedFieldOfPerCorePart(ClassSummary type) {
    Member eachCore = type.method(WovenNames.EACH_CORE, "()V");
    if (eachCore == null) {
      return null;
    }
    Member unmarked = fieldThatLostItsMark(type);
    if (unmarked != null) {
      return unmarked;
    }
    for (Member method :
        CallTree.from(eachCore, classes, callee -> !callee.callsHook(WovenNames.GATE))) {
      for (Instruction instruction : method.code()) {
        Member field =
            instruction.opcode == Instruction.PUTSTATIC
                ? classes.field(instruction.target.owner, instruction.target.name)
                : null;
        if (field != null && isMeantToChangeOnce(field)) {
          return field;
        }
      }
    }
    return null;
  }

  /** A library's field is most often a cache, and {@code @Shared} lets every core change one. */
  private static boolean isMeantToChangeOnce(Member field) {
    return field.isStaticVariable()
        && field.owner.isMarked()
        && !field.attributes.hasMark("Shared");
  }

  private @Nullable Member fieldThatLostItsMark(ClassSummary type) {
    ClassSummary holder = classes.holderOf(type.name);
    ByteBuffer lines = holder == null ? null : holder.attributes.get(REACHED_FIELDS);
    if (lines == null) {
      return null;
    }
    for (String line : UTF_8.decode(lines).toString().split("\n", -1)) {
      int dot = line.indexOf('.');
      Member field = classes.field(line.substring(0, dot), line.substring(dot + 1));
      if (field != null && !classes.isCoreLocal(field)) {
        return field;
      }
    }
    return null;
  }

  private List<Member> callTree(@Nullable Member root) {
    return root == null ? Collections.emptyList() : CallTree.from(root, classes, any -> true);
  }
}
