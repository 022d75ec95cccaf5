package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.runtime.process.JvmSettings;
import dev.corelocal.runtime.process.UncaughtExceptions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Keeps a change of a JVM-wide setting to its core, or else has it noted.
 *
 * @param caller the name of the class that is being rewritten
 */
record SettingCalls(String caller) implements CallRewriter {
  /** These call their own setters as they configure themselves, on whichever core comes first. */
  private static final Pattern LOGGING_LIBRARIES =
      Pattern.compile("(ch/qos/logback|org/apache/(logging/)?log4j)/.*");

  @Override
  public boolean concerns(MemberRef callee) {
    return ProcessMethods.REPLACES_PROPERTIES.includes(callee)
        || ProcessMethods.USES_DEFAULT_EXCEPTION_HANDLER.includes(callee)
        || ProcessMethods.CHANGES_JVM_SETTING.includes(callee)
        || (ProcessMethods.CHANGES_LIBRARY_LOGGER.includes(callee)
            && !LOGGING_LIBRARIES.matcher(caller).matches());
  }

  @Override
  public void rewrite(CallSite site) {
    MemberRef callee = site.callee();
    if (ProcessMethods.REPLACES_PROPERTIES.includes(callee)) {
      site.redirectTo(JvmSettings.class);
    } else if (ProcessMethods.USES_DEFAULT_EXCEPTION_HANDLER.includes(callee)) {
      site.redirectTo(UncaughtExceptions.class);
    } else {
      List<InsnList> operands =
          IntStream.range(0, site.operands().size()).mapToObj(site::loadBoxed).toList();
      site.precede(note("changing", callee, operands));
    }
  }

  /** Returns a call of a method of {@link JvmSettings}, given the code that pushes each operand. */
  static InsnList note(String hook, MemberRef setting, List<InsnList> operands) {
    InsnList code =
        Emit.list(
            new LdcInsnNode(setting.owner().replace('/', '.') + "." + setting.name()),
            new IntInsnNode(Opcodes.BIPUSH, operands.size()),
            new TypeInsnNode(Opcodes.ANEWARRAY, "java/lang/Object"));
    for (int index = 0; index < operands.size(); index++) {
      code.add(Emit.list(new InsnNode(Opcodes.DUP), new IntInsnNode(Opcodes.BIPUSH, index)));
      code.add(operands.get(index));
      code.add(new InsnNode(Opcodes.AASTORE));
    }
    code.add(Emit.callStatic(JvmSettings.class, hook, "(Ljava/lang/String;[Ljava/lang/Object;)V"));
    return code;
  }
}
