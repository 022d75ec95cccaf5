package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.bytecode.Boxing;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.runtime.ownership.Owners;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Has a callback post itself to its object's owner, if another core calls it. */
final class CallbackPosts {
  private static final String POST =
      "(Ljava/lang/Object;I" + Emit.LOOKUP + "Ljava/lang/String;[Ljava/lang/Object;)V";

  private CallbackPosts() {}

  /** Comes after all other rewriting, since a posted call is to take no lock and no turn. */
  static void insert(Method source, MethodNode method, int latency) {
    InsnList isPosted = OwnerField.read(source.owner());
    isPosted.add(Emit.callStatic(Owners.class, "isAnotherCore", "(Ljava/lang/Object;)Z"));

    InsnList post = OwnerField.read(source.owner());
    post.add(new LdcInsnNode(latency));
    post.add(Emit.lookup());
    post.add(new LdcInsnNode(source.ref().signature()));
    post.add(Boxing.operandArray(method));
    post.add(Emit.callStatic(Owners.class, "post", POST));
    post.add(new InsnNode(Opcodes.RETURN));

    Emit.earlyExit(source.owner().name(), method, isPosted, post);
  }
}
