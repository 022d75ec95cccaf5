package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ImmutableMap;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.spi.report.Hazard;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the hazards that single instructions of a method show. */
final class CodeHazards {
  /** Calls that are hazards whatever their operands. */
  private static final ImmutableMap<Hazard.Kind, JdkMethods> CALLS =
      ImmutableMap.of(
          Hazard.Kind.UNSEEDED_RANDOM, JdkMethods.USES_UNSEEDED_RANDOM,
          Hazard.Kind.WALL_CLOCK, JdkMethods.READS_WALL_CLOCK,
          Hazard.Kind.IDENTITY_HASH, JdkMethods.READS_IDENTITY_HASH,
          Hazard.Kind.THREAD_LOCAL, JdkMethods.CREATES_THREAD_LOCAL,
          Hazard.Kind.COMMON_POOL, JdkMethods.USES_COMMON_POOL);

  private final MethodBody body;
  private final AuditedClasses classes;
  private final MutableStatics statics;
  private final List<Hazard> hazards = new ArrayList<>();

  private CodeHazards(MethodBody body, AuditedClasses classes, MutableStatics statics) {
    this.body = body;
    this.classes = classes;
    this.statics = statics;
  }

  static List<Hazard> in(
      MethodBody body, MethodAnalysis analysis, AuditedClasses classes, MutableStatics statics) {
    CodeHazards found = new CodeHazards(body, classes, statics);
    boolean mayLock = ExecutionPhases.isResource(body);
    if (!mayLock
        && body.method().is(Opcodes.ACC_STATIC)
        && body.method().is(Opcodes.ACC_SYNCHRONIZED)) {
      found.hazards.add(
          new Hazard(
              Hazard.Kind.GLOBAL_LOCK, body.start(), "static synchronized " + body.method()));
    }
    for (AbstractInsnNode instruction : body.instructions()) {
      Lambda lambda = Lambda.of(instruction);
      if ((lambda == null ? instruction : lambda.call()) instanceof MethodInsnNode call) {
        found.checkCall(instruction, call);
      }
      if (!mayLock && takesLock(instruction)) {
        found.checkLock(instruction, analysis);
      }
    }
    return found.hazards;
  }

  private static boolean takesLock(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.MONITORENTER
        || (instruction instanceof MethodInsnNode call
            && JdkMethods.TAKES_LOCK.includes(call)
            && !call.owner.endsWith("/Semaphore"));
  }

  private void checkLock(AbstractInsnNode lock, MethodAnalysis analysis) {
    Set<Field> fields = new HashSet<>();
    analysis.stack(lock, 0).forEach(object -> fields.add(object.staticField()));
    for (AbstractInsnNode producer : body.producers(lock, 0)) {
      if (producer instanceof LdcInsnNode load) {
        String name = load.cst instanceof Type type ? type.getClassName() + ".class" : "a string";
        add(Hazard.Kind.GLOBAL_LOCK, lock, "lock on " + name);
      } else if (producer instanceof FieldInsnNode read && read.getOpcode() == Opcodes.GETSTATIC) {
        fields.add(classes.program.field(read));
      }
    }
    for (Field field : fields) {
      if (field != null && !field.isCoreLocal()) {
        add(Hazard.Kind.GLOBAL_LOCK, lock, "lock on " + field);
      }
    }
  }

  private void checkCall(AbstractInsnNode instruction, MethodInsnNode call) {
    CALLS.forEach(
        (kind, methods) -> {
          if (call.owner.startsWith("java/") && methods.includes(call)) {
            add(kind, instruction, nameOf(call));
          }
        });
    MemberRef method = MemberRef.of(call);
    if (ProcessMethods.CHANGES_JVM_SETTING.includes(method)
        || ProcessMethods.CHANGES_LIBRARY_LOGGER.includes(method)) {
      add(Hazard.Kind.JVM_SETTING, instruction, nameOf(call));
    } else if (call.equals(instruction) && ProcessMethods.LOCATES_FIELD.includes(method)) {
      checkHandle(call);
    }
  }

  private static String nameOf(MethodInsnNode call) {
    String owner = call.owner.substring(call.owner.lastIndexOf('/') + 1);
    return call.name.equals("<init>") ? "new " + owner : owner + "." + call.name;
  }

  /** The call has a class and a name, or a field that another call has found by those. */
  private void checkHandle(MethodInsnNode call) {
    int first = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    List<AbstractInsnNode> producers = body.operand(call, first);
    Optional<Field> field =
        producers.size() == 1
                && producers.get(0) instanceof MethodInsnNode lookup
                && JdkMethods.FINDS_FIELDS.includes(lookup)
            ? fieldNamedBy(lookup, 0)
            : fieldNamedBy(call, first);
    field
        .filter(statics::isPerCore)
        .ifPresent(found -> add(Hazard.Kind.REFLECTION, call, call.name + " on " + found));
  }

  private Optional<Field> fieldNamedBy(MethodInsnNode call, int classOperand) {
    if (classOperand + 1 < Instructions.operandCount(call)
        && body.constant(call, classOperand) instanceof Type owner
        && body.constant(call, classOperand + 1) instanceof String name) {
      return classes
          .program
          .supertypes(owner.getInternalName())
          .flatMap(type -> type.fields().stream())
          .filter(field -> field.name().equals(name))
          .findFirst();
    }
    return Optional.empty();
  }

  private void add(Hazard.Kind kind, AbstractInsnNode instruction, String subject) {
    hazards.add(new Hazard(kind, body.place(instruction), subject));
  }
}
