package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.runtime.process.FieldHandles;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;

/** Shows {@link FieldHandles} each handle that is made for a field. */
final class HandleCalls implements CallRewriter {
  private static final String HANDLE = "Ljava/lang/invoke/MethodHandle;";
  private static final String FIELD = "Ljava/lang/reflect/Field;";

  @Override
  public boolean concerns(MemberRef callee) {
    return ProcessMethods.MAKES_FIELD_ACCESSOR.includes(callee)
        || ProcessMethods.LOCATES_FIELD.includes(callee);
  }

  @Override
  public void rewrite(CallSite site) {
    if (ProcessMethods.MAKES_FIELD_ACCESSOR.includes(site.callee())) {
      site.follow(
          Emit.list(Emit.callStatic(FieldHandles.class, "routed", "(" + HANDLE + ")" + HANDLE)));
      return;
    }
    int first = site.operands().size() - Type.getArgumentCount(site.call.desc);
    boolean takesField = site.call.desc.startsWith("(" + FIELD);
    InsnList check = Emit.list(site.load(first));
    if (!takesField) {
      check.add(site.load(first + 1));
    }
    String parameters = takesField ? FIELD : "Ljava/lang/Class;Ljava/lang/String;";
    check.add(Emit.callStatic(FieldHandles.class, "refuseIfCoreLocal", "(" + parameters + ")V"));
    site.precede(check);
  }
}
