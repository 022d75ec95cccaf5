package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.Lambda;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkEffects;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.jdk.SynchronizerMethods;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts probes around one method's calls of the JDK, whose own code has none. */
record CallProbes(Program program, Hierarchy hierarchy, MethodNode method, ProbedMethod probed) {
  /** The classes whose calls reach files, streams and the JVM's own settings. */
  private static final Pattern OUTPUT =
      Pattern.compile("java/(io|net|nio/file|nio/channels|util/logging)/.*|java/lang/System");

  static boolean isOutput(MethodInsnNode call) {
    return OUTPUT.matcher(call.owner).matches() && !call.name.equals("arraycopy");
  }

  void probe(MethodInsnNode call, String place) {
    if (!runsJdkCode(call)) {
      return;
    }
    if (isOutput(call)) {
      new ProbeCode(method).call("output").insertBefore(call);
    }
    List<Type> list = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>");
    if (hasReceiver) {
      list.add(0, Type.getObjectType(call.owner));
    }
    Type[] operands = list.toArray(Type[]::new);
    if (list.stream().allMatch(CallProbes::isValue)) {
      return;
    }
    ProbeCode code = new ProbeCode(method).save(operands);
    if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
      code.restore(operands).push(ProbeSite.add(probed, place, /* writes= */ false));
      addProbe(code, "copy", place, /* writes= */ true);
    } else if (hasReceiver && SynchronizerMethods.SIGNALS.includes(MemberRef.of(call), hierarchy)) {
      addProbe(code.load(operands, 0), "signal", place, /* writes= */ true);
    } else {
      probeOperands(code, call, operands, hasReceiver ? 1 : 0, place);
    }
    code.restore(operands).insertBefore(call);
    if (hasReceiver && !isValue(operands[0]) && !isValue(Type.getReturnType(call.desc))) {
      probeResult(call, operands);
    }
  }

  /** Counts {@code list::add} as a call at the place where it is written. */
  void probe(Lambda lambda, String place) {
    MethodInsnNode call = lambda.call();
    if (lambda.capturedCount() == 1 && Instructions.isVirtual(call) && runsJdkCode(call)) {
      boolean writes = JdkEffects.changesReceiver(call);
      addProbe(new ProbeCode(method).add(Opcodes.DUP), "operand", place, writes)
          .insertBefore(lambda.creation());
    }
  }

  private boolean runsJdkCode(MethodInsnNode call) {
    return call.owner.startsWith("java/")
        || call.owner.startsWith("[")
        || (program.find(call.owner) != null && program.method(call) == null);
  }

  private static boolean isValue(Type type) {
    return JdkTypes.isValue(type.getDescriptor());
  }

  private void probeOperands(
      ProbeCode code, MethodInsnNode call, Type[] operands, int firstArgument, String place) {
    boolean changesFirst = false;
    if (firstArgument == 1
        && !isValue(operands[0])
        && !JdkMethods.IGNORES_RECEIVER_STATE.includes(call)) {
      changesFirst = JdkEffects.changesReceiver(call);
      boolean isCursor = JdkTypes.CURSOR.includes(call.owner);
      addProbe(code.load(operands, 0), isCursor ? "cursor" : "operand", place, changesFirst);
    }
    for (int index = firstArgument; index < operands.length; index++) {
      String descriptor = operands[index].getDescriptor();
      if (isValue(operands[index])) {
        continue;
      }
      boolean writes = JdkEffects.changesArgument(call, index - firstArgument);
      // A parameter of type Object is most often an element, which is only passed along.
      if (!descriptor.equals("Ljava/lang/Object;")
          || JdkMethods.READS_ANY_ARGUMENT.includes(call)) {
        addProbe(code.load(operands, index), "operand", place, writes);
      }
      if (changesFirst && JdkMethods.KEEPS_ARGUMENTS.includes(call)) {
        code.load(operands, index).load(operands, 0).call("content");
      }
      changesFirst |= writes && index == 0;
    }
  }

  private ProbeCode addProbe(ProbeCode code, String probe, String place, boolean writes) {
    return code.push(ProbeSite.add(probed, place, writes)).call(probe);
  }

  /** What a container returns is watched already, unless the call itself has made it. */
  private void probeResult(MethodInsnNode call, Type[] operands) {
    if (JdkMethods.CREATES_VIEW.includes(call)) {
      follow(call, operands, "view");
    } else if (call.name.equals("next")) {
      follow(call, operands, "next");
    } else if (JdkMethods.CREATES_ELEMENT.includes(call)) {
      follow(call, operands, "part");
    }
  }

  private void follow(AbstractInsnNode call, Type[] operands, String probe) {
    new ProbeCode(method).add(Opcodes.DUP).load(operands, 0).call(probe).insertAfter(call);
  }
}
