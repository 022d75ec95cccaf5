package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.internal.bytecode.FrameWriter;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.ClassFileException;
import dev.corelocal.processor.internal.model.ClassSource;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Problem;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.weave.Weaver;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Marks class files by rules, and weaves them. */
public final class PatternWeaver {
  /**
   * The outcome, whose classes are of no use if there is a mismatch or an error.
   *
   * @param classes all the class files, changed or not, by name with slashes
   */
  public record Result(
      Map<String, byte[]> classes,
      long coreLocalFields,
      List<Mismatch> mismatches,
      List<Problem> problems) {}

  private PatternWeaver() {}

  /**
   * Weaves class files, given by name with slashes. The marks that they have already count too.
   *
   * @throws ClassFileException if one cannot be read
   */
  public static Result weave(
      Map<String, byte[]> input, List<Rule> rules, ClassSource dependencies) {
    ClassSource source = before(input, dependencies);
    Program program = new Program(source, input::containsKey);
    Marker marker = new Marker(rules);
    Map<String, byte[]> classes = new TreeMap<>(input);
    for (String name : List.copyOf(classes.keySet())) {
      ClassFile type = program.find(name);
      if (type != null && !type.is(Opcodes.ACC_MODULE)) {
        prepare(type, program, source, marker).ifPresent(bytes -> classes.put(name, bytes));
      }
    }
    if (!marker.mismatches().isEmpty()) {
      return new Result(input, 0, marker.mismatches(), List.of());
    }
    Weaver.Result woven = Weaver.weave(classes, dependencies);
    classes.putAll(woven.changed());
    classes.keySet().removeAll(woven.obsolete());
    return new Result(classes, countCoreLocal(classes, dependencies), List.of(), woven.problems());
  }

  private static ClassSource before(Map<String, byte[]> classes, ClassSource dependencies) {
    return name -> Optional.ofNullable(classes.get(name)).or(() -> dependencies.read(name));
  }

  private static Optional<byte[]> prepare(
      ClassFile type, Program program, ClassSource source, Marker marker) {
    try {
      ClassNode node = type.parse();
      boolean changed = OldFormat.update(program, node);
      changed |= marker.mark(node);
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      if (OldFormat.needsFrames(node)) {
        node.version = Opcodes.V1_8;
        writer = new FrameWriter(source);
      } else if (!changed) {
        return Optional.empty();
      }
      node.accept(writer);
      return Optional.of(writer.toByteArray());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new ClassFileException(type.name(), type.original(), e);
    }
  }

  private static long countCoreLocal(Map<String, byte[]> classes, ClassSource dependencies) {
    Program program = new Program(before(classes, dependencies), classes::containsKey);
    return classes.keySet().stream()
        .map(program::find)
        .filter(Objects::nonNull)
        .flatMap(type -> type.fields().stream())
        .filter(Field::isCoreLocal)
        .count();
  }
}
