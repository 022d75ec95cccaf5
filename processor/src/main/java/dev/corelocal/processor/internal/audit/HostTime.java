package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.graph.Traverser;
import dev.corelocal.processor.internal.audit.CrossReferences.Site;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.DataFlow;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.MethodBody;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells whether a field is fed from the host's clock. It follows the field's values back through
 * arithmetic, other fields, parameters and results.
 */
final class HostTime {
  /** The timers that measure the host, though they do not read its wall clock. */
  private static final Pattern TIMER =
      Pattern.compile("(java|com/sun)/.*management/.*\\.get\\w*[tT]ime|.*/Stop[wW]atch\\..*");

  private final AuditedClasses classes;
  private final AuditedCalls calls;
  private final ListMultimap<MethodBody, Site> callers = ArrayListMultimap.create();

  HostTime(AuditedClasses classes, AuditedCalls calls) {
    this.classes = classes;
    this.calls = calls;
    for (MethodBody body : classes.bodies) {
      for (MethodInsnNode call : body.calls()) {
        calls.targets(call).forEach(target -> callers.put(target, new Site(body, call)));
      }
    }
  }

  boolean feeds(Field field) {
    return Iterables.any(
        Traverser.forGraph(this::inputsOf).breadthFirst(valuesOf(field)), HostTime::readsHostClock);
  }

  private static boolean readsHostClock(Site value) {
    return value.instruction() instanceof MethodInsnNode call
        && (JdkMethods.READS_WALL_CLOCK.includes(call)
            || TIMER.matcher(call.owner + "." + call.name).matches());
  }

  private List<Site> valuesOf(Field field) {
    return classes.references.writesOf(field).stream()
        .flatMap(write -> write.producers(0).stream())
        .toList();
  }

  private List<Site> inputsOf(Site value) {
    AbstractInsnNode instruction = value.instruction();
    if (instruction instanceof DataFlow.Parameter parameter) {
      return argumentsFor(value.body(), parameter.number());
    }
    if (instruction instanceof FieldInsnNode read) {
      Field field = classes.program.field(read);
      return field == null ? List.of() : valuesOf(field);
    }
    if (instruction instanceof MethodInsnNode call) {
      return calls.isLibrary(call)
          ? operandsOf(value, Instructions.operandCount(call))
          : resultsOf(calls.targets(call));
    }
    return instruction.getOpcode() == Opcodes.NEW
        ? constructorsOf(value)
        : operandsOf(value, arity(instruction.getOpcode()));
  }

  private List<Site> argumentsFor(MethodBody callee, int number) {
    List<Site> arguments = new ArrayList<>();
    for (Site call : callers.get(callee)) {
      int count = Instructions.operandCount((MethodInsnNode) call.instruction());
      arguments.addAll(call.producers(count - 1 - number));
    }
    return arguments;
  }

  private static List<Site> resultsOf(List<MethodBody> methods) {
    List<Site> results = new ArrayList<>();
    for (MethodBody body : methods) {
      for (AbstractInsnNode instruction : body.instructions()) {
        if (Instructions.isReturn(instruction) && instruction.getOpcode() != Opcodes.RETURN) {
          results.addAll(new Site(body, instruction).producers(0));
        }
      }
    }
    return results;
  }

  private static List<Site> constructorsOf(Site creation) {
    MethodBody body = creation.body();
    return body.calls().stream()
        .filter(call -> call.name.equals("<init>"))
        .filter(call -> body.operand(call, 0).contains(creation.instruction()))
        .map(call -> new Site(body, call))
        .toList();
  }

  private static List<Site> operandsOf(Site site, int count) {
    List<Site> operands = new ArrayList<>();
    for (int depth = 0; depth < count; depth++) {
      operands.addAll(site.producers(depth));
    }
    return operands;
  }

  /** Returns how many operands an arithmetic instruction or a cast has, and 0 for any other. */
  private static int arity(int opcode) {
    if ((opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG)
        || (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S)
        || opcode == Opcodes.CHECKCAST) {
      return 1;
    }
    return opcode >= Opcodes.IADD && opcode <= Opcodes.LXOR ? 2 : 0;
  }
}
