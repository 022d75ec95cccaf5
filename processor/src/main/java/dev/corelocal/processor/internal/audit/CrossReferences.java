package dev.corelocal.processor.internal.audit;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.MethodBody;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.report.SourcePlace;
import java.util.Collection;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Where each field is read and written, and each class instantiated, in the order of the code. */
final class CrossReferences {
  /** An instruction of a method. */
  record Site(MethodBody body, AbstractInsnNode instruction) {
    SourcePlace place() {
      return body.place(instruction);
    }

    /** Returns what can have produced a value on the stack. The top has depth 0. */
    List<Site> producers(int depth) {
      return body.producers(instruction, depth).stream()
          .map(producer -> new Site(body, producer))
          .toList();
    }
  }

  private final ListMultimap<Field, Site> reads = ArrayListMultimap.create();
  private final ListMultimap<Field, Site> writes = ArrayListMultimap.create();
  private final ListMultimap<String, Site> creations = ArrayListMultimap.create();

  CrossReferences(Program program, Collection<MethodBody> bodies) {
    for (MethodBody body : bodies) {
      for (AbstractInsnNode instruction : body.instructions()) {
        if (instruction instanceof FieldInsnNode access) {
          Field field = program.field(access);
          if (field != null) {
            (Instructions.isWrite(access) ? writes : reads).put(field, new Site(body, access));
          }
        } else if (instruction.getOpcode() == Opcodes.NEW) {
          creations.put(((TypeInsnNode) instruction).desc, new Site(body, instruction));
        }
      }
    }
  }

  List<Site> readsOf(Field field) {
    return reads.get(field);
  }

  List<Site> writesOf(Field field) {
    return writes.get(field);
  }

  List<Site> creationsOf(ClassFile type) {
    return creations.get(type.name());
  }
}
