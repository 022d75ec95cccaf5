package dev.corelocal.processor.internal.process;

import static java.util.Objects.requireNonNull;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.runtime.process.CoreFiles;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Passes the name of a file through {@link CoreFiles} on its way to the JDK. */
final class FileCalls implements CallRewriter {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Type PATH = Type.getType(Path.class);
  private static final Set<ProcessMethods> KINDS =
      EnumSet.range(ProcessMethods.READS_FILE, ProcessMethods.MAKES_FOLDER);

  @Override
  public boolean concerns(MemberRef callee) {
    return kindOf(callee) != null;
  }

  private static @Nullable ProcessMethods kindOf(MemberRef callee) {
    return KINDS.stream().filter(kind -> kind.includes(callee)).findFirst().orElse(null);
  }

  @Override
  public void rewrite(CallSite site) {
    ProcessMethods kind = requireNonNull(kindOf(site.callee()));
    switch (kind) {
      case READS_FILE -> pass(site, 0, "read");
      case WRITES_FILE -> pass(site, 0, "write", appendOption(site));
      case OPENS_FILE -> pass(site, 0, "open", site.loadBoxed(1));
      case CREATES_FILE -> pass(site, 0, "create");
      case DELETES_FILE -> pass(site, 0, "delete");
      case RENAMES_FILE, COPIES_FILE -> {
        pass(site, 0, kind == ProcessMethods.RENAMES_FILE ? "rename" : "read");
        pass(site, 1, "receive", site.loadBoxed(0));
      }
      default -> site.redirectTo(CoreFiles.class);
    }
    if (kind != ProcessMethods.MAKES_FOLDER && Type.getReturnType(site.call.desc).equals(PATH)) {
      // These return the path that they have written, which should be the caller's own.
      boolean hasTarget = kind == ProcessMethods.RENAMES_FILE || kind == ProcessMethods.COPIES_FILE;
      site.follow(Emit.list(new InsnNode(Opcodes.POP), site.load(hasTarget ? 1 : 0)));
    }
  }

  private static InsnList appendOption(CallSite site) {
    List<Type> operands = site.operands();
    Type last = operands.get(operands.size() - 1);
    return last.getSort() == Type.BOOLEAN || last.getSort() == Type.ARRAY
        ? site.loadBoxed(operands.size() - 1)
        : Emit.list(new InsnNode(Opcodes.ACONST_NULL));
  }

  private static void pass(CallSite site, int operand, String hook, InsnList... more) {
    InsnList code = site.loadBoxed(operand);
    for (InsnList argument : more) {
      code.add(argument);
    }
    code.add(
        Emit.callStatic(
            CoreFiles.class, hook, "(" + OBJECT.repeat(1 + more.length) + ")" + OBJECT));
    code.add(new TypeInsnNode(Opcodes.CHECKCAST, site.operands().get(operand).getInternalName()));
    site.replace(operand, code);
  }
}
