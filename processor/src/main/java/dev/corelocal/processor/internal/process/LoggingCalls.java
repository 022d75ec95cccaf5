package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.runtime.process.CoreLogging;
import dev.corelocal.runtime.process.LogFiles;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Leads the uses of {@code java.util.logging} to the calling core's loggers and files. */
final class LoggingCalls implements CallRewriter {
  /** The deprecated field by which old simulators reach the global logger. */
  static final MemberRef GLOBAL =
      new MemberRef("java/util/logging/Logger", "global", "Ljava/util/logging/Logger;");

  private static final String STRING = "Ljava/lang/String;";

  /** Turns a method's reads of {@link #GLOBAL} into the call that replaces it. */
  static void callForGlobal(MethodNode method) {
    for (FieldInsnNode read : Instructions.in(method, FieldInsnNode.class)) {
      if (new MemberRef(read.owner, read.name, read.desc).equals(GLOBAL)) {
        method.instructions.set(
            read,
            new MethodInsnNode(Opcodes.INVOKESTATIC, read.owner, "getGlobal", "()" + read.desc));
      }
    }
  }

  @Override
  public boolean concerns(MemberRef callee) {
    return ProcessMethods.ENTERS_LOGGING.includes(callee)
        || ProcessMethods.CREATES_LOG_HANDLER.includes(callee);
  }

  @Override
  public void rewrite(CallSite site) {
    if (ProcessMethods.ENTERS_LOGGING.includes(site.callee())) {
      site.redirectTo(CoreLogging.class);
      return;
    }
    if (site.call.owner.endsWith("/FileHandler")) {
      passPattern(site);
    }
    site.followConstructor(
        Emit.callStatic(CoreLogging.class, "created", "(Ljava/util/logging/Handler;)V"));
  }

  /** The constructors take a pattern, then perhaps a limit and a count, then perhaps a flag. */
  private static void passPattern(CallSite site) {
    if (site.operands().isEmpty()) {
      site.addArguments(
          "(" + STRING + "IIZ)V",
          Emit.list(
              configured("Pattern", STRING),
              configured("Limit", "I"),
              configured("Count", "I"),
              configured("Append", "Z")));
    }
    List<Type> operands = site.operands();
    int last = operands.size() - 1;
    site.replace(
        0,
        Emit.list(
            site.load(0),
            last >= 2 ? site.load(2) : new InsnNode(Opcodes.ICONST_1),
            operands.get(last).equals(Type.BOOLEAN_TYPE)
                ? site.load(last)
                : configured("Append", "Z"),
            Emit.callStatic(LogFiles.class, "pattern", "(" + STRING + "IZ)" + STRING)));
  }

  private static MethodInsnNode configured(String setting, String type) {
    return Emit.callStatic(LogFiles.class, "configured" + setting, "()" + type);
  }
}
