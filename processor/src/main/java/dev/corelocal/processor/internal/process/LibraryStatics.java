package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Has the values noted that a simulator gives to a library's statics, by assigning them or through
 * a setter. What a library computes for itself, such as a cache, is left alone.
 */
public final class LibraryStatics {
  /** For a class whose class path is not known. */
  public static final LibraryStatics UNKNOWN = new LibraryStatics(false, name -> false);

  private static final String SLF4J_FACTORY = "org/slf4j/LoggerFactory";

  private final boolean isInLibrary;
  private final Predicate<String> isInOtherLibrary;

  /**
   * Describes the surroundings of one class.
   *
   * @param isInOtherLibrary says, by name, which classes are those of a library that it is not in
   */
  public LibraryStatics(boolean isInLibrary, Predicate<String> isInOtherLibrary) {
    this.isInLibrary = isInLibrary;
    this.isInOtherLibrary = isInOtherLibrary;
  }

  boolean mayConcern(ClassFile type) {
    return isInLibrary
        ? type.fields().stream().anyMatch(LibraryStatics::isVariable)
        : type.constantPool().fields().stream()
            .map(MemberRef::owner)
            .distinct()
            .anyMatch(isInOtherLibrary);
  }

  private static boolean isVariable(Field field) {
    return field.is(Opcodes.ACC_STATIC) && !field.is(Opcodes.ACC_FINAL) && !field.isMarkedShared();
  }

  /** Rewrites a method, and returns whether anything changed. */
  boolean rewrite(ClassFile type, MethodNode method) {
    boolean changed = waitsForSlf4j(type, method);
    int variable = method.maxLocals;
    for (FieldInsnNode store : Instructions.in(method, FieldInsnNode.class)) {
      if (store.getOpcode() == Opcodes.PUTSTATIC
          && (isInLibrary
              ? keepsArgument(type, method, store)
              : isInOtherLibrary.test(store.owner))) {
        method.instructions.insertBefore(store, note(store, variable));
        method.maxLocals = variable + 2;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * While one thread sets SLF4J up, it gives the others stand-in loggers, and later prints their
   * lines on its own thread. With the lock that it takes for that, they wait instead.
   */
  private static boolean waitsForSlf4j(ClassFile type, MethodNode method) {
    boolean setsUp = type.name().equals(SLF4J_FACTORY) && method.name.equals("getILoggerFactory");
    method.access |= setsUp ? Opcodes.ACC_SYNCHRONIZED : 0;
    return setsUp;
  }

  private static boolean keepsArgument(ClassFile type, MethodNode method, FieldInsnNode store) {
    boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
    int parameters = (Type.getArgumentsAndReturnSizes(method.desc) >> 2) - 1;
    return isStatic
        && (method.access & Opcodes.ACC_PUBLIC) != 0
        && Instructions.previous(store) instanceof VarInsnNode load
        && !Instructions.isStore(load)
        && load.var < parameters
        && store.owner.equals(type.name())
        && type.fields().stream()
            .anyMatch(field -> field.name().equals(store.name) && isVariable(field));
  }

  private InsnList note(FieldInsnNode store, int variable) {
    Type type = Type.getType(store.desc);
    InsnList value = Emit.list(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), variable));
    value.add(CallSite.box(type));
    InsnList code =
        SettingCalls.note(
            isInLibrary ? "keeping" : "assigning",
            new MemberRef(store.owner, store.name, store.desc),
            List.of(value));
    code.insert(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), variable));
    code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), variable));
    return code;
  }
}
