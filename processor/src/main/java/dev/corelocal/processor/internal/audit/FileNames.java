package dev.corelocal.processor.internal.audit;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.MethodBody;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Works out the names of files that are spelled out in the code. */
record FileNames(AuditedClasses classes) {
  private static final int MAX_DEPTH = 8;

  /** Returns the name that a string, {@code File} or {@code Path} operand has, if it is fixed. */
  @Nullable String fixed(MethodBody body, MethodInsnNode call, int number) {
    return fixed(body, body.operand(call, number), 0);
  }

  private @Nullable String fixed(MethodBody body, List<AbstractInsnNode> producers, int depth) {
    if (producers.size() != 1 || depth == MAX_DEPTH) {
      return null;
    }
    AbstractInsnNode producer = producers.get(0);
    if (producer instanceof LdcInsnNode load && load.cst instanceof String name) {
      return name;
    }
    if (producer instanceof FieldInsnNode read) {
      Field field = classes.program.field(read);
      return field == null ? null : onlyValue(field, depth);
    }
    if (producer instanceof MethodInsnNode call && JdkMethods.MAKES_PATH.includes(call)) {
      return join(body, call, 0, depth);
    }
    if (producer instanceof TypeInsnNode creation && creation.desc.equals("java/io/File")) {
      for (MethodInsnNode call : body.calls()) {
        if (call.name.equals("<init>") && body.operand(call, 0).contains(creation)) {
          return join(body, call, 1, depth);
        }
      }
    }
    return null;
  }

  /** Returns the path that a call's operands spell, from the first one given. */
  private @Nullable String join(MethodBody body, MethodInsnNode call, int first, int depth) {
    List<String> parts = new ArrayList<>();
    for (int number = first; number < Instructions.operandCount(call); number++) {
      List<AbstractInsnNode> operand = body.operand(call, number);
      boolean isVarargs = operand.size() == 1 && operand.get(0).getOpcode() == Opcodes.ANEWARRAY;
      if (!isVarargs) {
        parts.add(fixed(body, operand, depth + 1));
        continue;
      }
      for (AbstractInsnNode store : body.instructions()) {
        if (store.getOpcode() == Opcodes.AASTORE && body.producers(store, 2).equals(operand)) {
          parts.add(fixed(body, body.producers(store, 0), depth + 1));
        }
      }
    }
    return parts.contains(null) ? null : String.join("/", parts);
  }

  private @Nullable String onlyValue(Field field, int depth) {
    List<CrossReferences.Site> writes = classes.references.writesOf(field);
    if (writes.size() != 1) {
      return null;
    }
    MethodBody body = writes.get(0).body();
    return fixed(body, body.producers(writes.get(0).instruction(), 0), depth + 1);
  }
}
