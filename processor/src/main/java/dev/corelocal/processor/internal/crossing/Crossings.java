package dev.corelocal.processor.internal.crossing;

import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * What a simulator's shared resources may do to the objects of other cores than their caller.
 *
 * <p>A use of such an object's field can be made exact, by having its own core wait for its turn
 * too. A method that changes core-local statics cannot, since it reaches the caller's.
 */
public final class Crossings {
  private final Program program;

  /** The fields that another core may change, or whose arrays or collections it may use. */
  private final Set<Field> changed = new HashSet<>();

  private final Set<Field> read = new HashSet<>();
  private final Map<Method, String> warnings = new LinkedHashMap<>();

  /**
   * Analyses a simulator. One that has callbacks is taken to have dealt with its crossings, and
   * would lose its speed to a guess.
   */
  public Crossings(Program program, List<ClassFile> simulator) {
    this.program = program;
    if (simulator.stream().noneMatch(ClassFile::needsOwner)) {
      for (MethodFlow flow : new ResourceFlow(program, simulator).methods()) {
        flow.body.instructions().forEach(instruction -> visit(flow, instruction));
      }
    }
  }

  /** Whether a class names a field whose uses may have to wait. */
  public boolean mayConcern(ClassFile type) {
    return (!changed.isEmpty() || !read.isEmpty())
        && type.usedFields().anyMatch(field -> changed.contains(field) || read.contains(field));
  }

  /** Whether an instruction has to wait for its core's turn. */
  public boolean mustBeOrdered(AbstractInsnNode instruction) {
    if (!(instruction instanceof FieldInsnNode access)) {
      return false;
    }
    Field field = program.field(access);
    return changed.contains(field) || (Instructions.isWrite(access) && read.contains(field));
  }

  /** Returns a message for each method that may change the statics of the wrong core. */
  public List<String> warnings() {
    return List.copyOf(warnings.values());
  }

  private void visit(MethodFlow flow, AbstractInsnNode instruction) {
    Field field = instruction instanceof FieldInsnNode access ? program.field(access) : null;
    if (field == null) {
      return;
    }
    boolean writes = Instructions.isWrite((FieldInsnNode) instruction);
    if (!field.is(Opcodes.ACC_STATIC)) {
      if (flow.onStack(instruction, writes ? 1 : 0).contains(Whose.ANY_CORE)) {
        (writes || isContainer(field) ? changed : read).add(field);
      }
    } else if (writes && field.isCoreLocal() && flow.runsFor != null) {
      warnings.putIfAbsent(
          flow.runsFor,
          "%s: a shared resource may run %s for another core's object, but it changes the calling core's %s. Mark a void method of that object @CoreCallback; --check tells whether cores really cross there."
              .formatted(flow.body.place(instruction), flow.runsFor, field));
    }
  }

  /** The fields of the simulator's own objects are judged for themselves. */
  private boolean isContainer(Field field) {
    return !JdkTypes.isValue(field.descriptor())
        && program.find(Type.getType(field.descriptor()).getInternalName()) == null;
  }
}
