package dev.corelocal.processor.internal.weave;

import dev.corelocal.processor.internal.analysis.InitializerPlan;
import dev.corelocal.processor.internal.analysis.InstructionRange;
import dev.corelocal.processor.internal.analysis.Slice;
import dev.corelocal.processor.internal.analysis.WeavingAnalysis;
import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Frames;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.HolderCode;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.runtime.Initializer;
import dev.corelocal.runtime.SharedValues;
import dev.corelocal.runtime.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Carries out an {@link InitializerPlan}. Each resulting method is a copy of the original with some
 * ranges blanked, so no branch is added and the compiler's frames stay valid.
 */
final class InitializerSplitter {
  private final WeavingAnalysis analysis;
  private final ClassFile type;
  private final ClassNode node;

  /** The new methods, each with the method that its code came from. */
  private final Map<MethodNode, Method> copies = new LinkedHashMap<>();

  InitializerSplitter(WeavingAnalysis analysis, ClassFile type, ClassNode node) {
    this.analysis = analysis;
    this.type = type;
    this.node = node;
  }

  /** Splits the initialiser, and returns the copies that it added, with their sources. */
  Map<MethodNode, Method> split(@Nullable Slice slice) {
    MethodNode shared = Emit.staticInitializer(node);
    if (slice == null) {
      Emit.addEmptyMethod(node, Emit.HIDDEN_STATIC, Initializer.EACH_CORE)
          .instructions
          .insert(HolderCode.initialize(analysis.triggeredBefore(type)));
    } else {
      copy(slice, Initializer.EACH_CORE, false);
      if (slice.hasFirstCore()) {
        copy(slice, Initializer.FIRST_CORE, true);
      }
      blank(slice, shared, shared.instructions.toArray(), slice.perCore());
    }
    register(shared, slice != null && slice.hasFirstCore());
    return copies;
  }

  private void register(MethodNode shared, boolean hasFirstCore) {
    Emit.beforeReturns(
        shared,
        () ->
            Emit.list(
                HolderCode.slot(type),
                Emit.callVirtual(Slot.class, "endSharedInitializer", "()V")));
    shared.instructions.insert(
        Emit.list(
            HolderCode.slot(type),
            Emit.lookup(),
            new InsnNode(hasFirstCore ? Opcodes.ICONST_1 : Opcodes.ICONST_0),
            Emit.callVirtual(Slot.class, "beginSharedInitializer", "(" + Emit.LOOKUP + "Z)V")));
  }

  private MethodNode copy(Slice slice, String name, boolean forFirstCore) {
    MethodNode method =
        new MethodNode(Emit.HIDDEN_STATIC, name, slice.method().descriptor(), null, null);
    slice.method().code().accept(method);
    method.visibleAnnotations = null;
    method.invisibleAnnotations = null;
    node.methods.add(method);
    copies.put(method, slice.method());
    AbstractInsnNode[] code = method.instructions.toArray();
    slice
        .slicedCalls()
        .forEach(
            (index, callee) -> {
              String copyName = "corelocal$" + callee.method().name() + "$" + copies.size();
              MethodInsnNode call = (MethodInsnNode) code[index];
              call.owner = type.name();
              call.name = copy(callee, copyName, forFirstCore).name;
            });
    slice
        .keptAssignments()
        .forEach(
            (index, field) ->
                keep(
                    method,
                    code[index],
                    field,
                    slice.comparedAssignments().contains(index),
                    forFirstCore));
    List<InstructionRange> left = new ArrayList<>(slice.hoisted());
    if (!forFirstCore) {
      left.addAll(slice.firstCoreOnly());
    }
    blank(slice, method, code, left);
    if (forFirstCore) {
      allowAssignments(method);
      if (analysis.buildsOwnedObjects(type)) {
        List<InstructionRange> forChip = new ArrayList<>(slice.firstCoreOnly());
        forChip.addAll(slice.keptStatements());
        ChipScopes.cover(method, code, forChip);
      }
    } else {
      slice.firstCoreOnly().forEach(range -> replayTriggers(slice, method, code, range));
    }
    return method;
  }

  private void keep(
      MethodNode method,
      AbstractInsnNode store,
      Field field,
      boolean compare,
      boolean forFirstCore) {
    Type fieldType = Type.getType(field.descriptor());
    boolean wide = fieldType.getSize() == 2;
    if (compare) {
      InsnList check = Emit.list(new InsnNode(wide ? Opcodes.DUP2 : Opcodes.DUP));
      if (fieldType.getSort() < Type.ARRAY) {
        String parameter = fieldType.getSort() <= Type.INT ? "I" : field.descriptor();
        check.add(
            Emit.callStatic(String.class, "valueOf", "(" + parameter + ")Ljava/lang/String;"));
      }
      check.add(HolderCode.slot(type));
      check.add(new LdcInsnNode(field.toString()));
      check.add(
          Emit.callStatic(
              SharedValues.class,
              forFirstCore ? "record" : "compare",
              "(Ljava/lang/Object;" + HolderLayout.SLOT.descriptor() + "Ljava/lang/String;)V"));
      method.instructions.insertBefore(store, check);
    }
    if (!forFirstCore) {
      method.instructions.set(store, new InsnNode(wide ? Opcodes.POP2 : Opcodes.POP));
    }
  }

  /** The JVM lets nothing but {@code <clinit>} assign a static field that is final. */
  private void allowAssignments(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      Field field = analysis.program().staticAssignedBy(instruction);
      if (field != null && field.owner() == type && !field.isCoreLocal()) {
        node.fields.get(type.fields().indexOf(field)).access &= ~Opcodes.ACC_FINAL;
      }
    }
  }

  /** A later core still initialises the classes that the skipped code is sure to have used. */
  private void replayTriggers(
      Slice slice, MethodNode method, AbstractInsnNode[] code, InstructionRange range) {
    Set<ClassFile> due = new LinkedHashSet<>();
    for (AbstractInsnNode instruction : range.in(slice.method().code())) {
      if (!Instructions.targets(instruction).isEmpty()) {
        break;
      }
      ClassFile used = analysis.program().initializedBy(instruction);
      if (used != null) {
        due.addAll(analysis.triggeredBy(used));
      }
    }
    due.remove(type);
    method.instructions.insertBefore(
        code[firstReal(code, range)], HolderCode.initialize(List.copyOf(due)));
  }

  /** Leaves one instruction for each range, since jumps, frames and handlers may refer to it. */
  private static void blank(
      Slice slice, MethodNode method, AbstractInsnNode[] code, List<InstructionRange> ranges) {
    method.localVariables = null;
    method.visibleLocalVariableAnnotations = null;
    method.invisibleLocalVariableAnnotations = null;
    for (int index = 0; index < code.length; index++) {
      if (code[index] instanceof FrameNode frame) {
        int at = index;
        Frames.forget(
            frame,
            variable -> ranges.stream().anyMatch(range -> slice.isStoredIn(range, at, variable)));
      }
    }
    for (InstructionRange range : ranges) {
      int first = firstReal(code, range);
      Set<AbstractInsnNode> inside = new HashSet<>(Arrays.asList(code).subList(first, range.end()));
      method.tryCatchBlocks.removeIf(block -> inside.contains(block.handler));
      inside.stream()
          .filter(instruction -> instruction != code[first] && !(instruction instanceof LabelNode))
          .forEach(method.instructions::remove);
      InsnNode rest = new InsnNode(range.end() == code.length ? Opcodes.RETURN : Opcodes.NOP);
      method.instructions.set(code[first], rest);
      code[first] = rest;
    }
  }

  private static int firstReal(AbstractInsnNode[] code, InstructionRange range) {
    int index = range.start();
    while (code[index].getOpcode() < 0) {
      index++;
    }
    return index;
  }
}
