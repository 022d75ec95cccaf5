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
import java.util.Set;
import java.util.regex.Pattern;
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
          Hazard.Kind.SYSTEM_PROPERTY, JdkMethods.USES_SYSTEM_PROPERTIES,
          Hazard.Kind.THREAD_LOCAL, JdkMethods.CREATES_THREAD_LOCAL,
          Hazard.Kind.COMMON_POOL, JdkMethods.USES_COMMON_POOL);

  /** Properties that describe the host, and so are rightly the same for every core. */
  private static final Pattern HOST_PROPERTY =
      Pattern.compile("(line|file|path|os|java|user)\\..*");

  private final MethodBody body;
  private final AuditedClasses classes;
  private final MutableStatics statics;
  private final FileNames fileNames;
  private final List<Hazard> hazards = new ArrayList<>();

  private CodeHazards(MethodBody body, AuditedClasses classes, MutableStatics statics) {
    this.body = body;
    this.classes = classes;
    this.statics = statics;
    fileNames = new FileNames(classes);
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
    boolean isOfJdk = call.owner.startsWith("java/");
    boolean isDirect = isOfJdk && call.equals(instruction) && Instructions.operandCount(call) > 0;
    CALLS.forEach(
        (kind, methods) -> {
          if (isOfJdk && methods.includes(call) && !(isDirect && readsHostProperty(call))) {
            add(kind, instruction, nameOf(call));
          }
        });
    MemberRef method = MemberRef.of(call);
    if (ProcessMethods.CHANGES_JVM_SETTING.includes(method)
        || ProcessMethods.CHANGES_LIBRARY_LOGGER.includes(method)) {
      add(Hazard.Kind.JVM_SETTING, instruction, nameOf(call));
    } else if (isDirect && JdkMethods.OPENS_OUTPUT_FILE.includes(call)) {
      int number = call.name.equals("<init>") ? 1 : 0;
      String name =
          number < Instructions.operandCount(call) ? fileNames.fixed(body, call, number) : null;
      if (name != null) {
        add(Hazard.Kind.FIXED_OUTPUT_FILE, call, name);
      }
    } else if (isDirect && JdkMethods.FINDS_FIELDS.includes(call)) {
      checkReflection(call, 0);
    } else if (isDirect && JdkMethods.MAKES_STATIC_FIELD_HANDLE.includes(call)) {
      checkReflection(call, 1);
    }
  }

  private static String nameOf(MethodInsnNode call) {
    String owner = call.owner.substring(call.owner.lastIndexOf('/') + 1);
    return call.name.equals("<init>") ? "new " + owner : owner + "." + call.name;
  }

  private boolean readsHostProperty(MethodInsnNode call) {
    return call.name.equals("getProperty")
        && body.constant(call, 0) instanceof String key
        && HOST_PROPERTY.matcher(key).matches();
  }

  private void checkReflection(MethodInsnNode call, int classOperand) {
    Object owner = body.constant(call, classOperand);
    Object name = call.name.endsWith("s") ? null : body.constant(call, classOperand + 1);
    List<Field> fields =
        classes.files.stream()
            .filter(
                type ->
                    !(owner instanceof Type named)
                        || classes
                            .program
                            .supertypeNames(named.getInternalName())
                            .contains(type.name()))
            .flatMap(type -> type.fields().stream())
            .filter(
                field -> statics.isPerCore(field) && (name == null || name.equals(field.name())))
            .toList();
    if (!fields.isEmpty()) {
      boolean isKnown = owner != null || name != null;
      String more = fields.size() > 1 ? " and " + (fields.size() - 1) + " more" : "";
      String subject = isKnown ? fields.get(0) + more : "a class that is chosen at run time";
      add(Hazard.Kind.REFLECTION, call, call.name + " on " + subject);
    }
  }

  private void add(Hazard.Kind kind, AbstractInsnNode instruction, String subject) {
    hazards.add(new Hazard(kind, body.place(instruction), subject));
  }
}
