package dev.corelocal.processor.spi;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.marking.Marker;
import dev.corelocal.processor.internal.marking.OldFormat;
import dev.corelocal.processor.internal.marking.UnmarkedAttribute;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.weave.Weaver;
import dev.corelocal.processor.spi.classpath.ClassSource;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.UnmatchedRule;
import dev.corelocal.processor.spi.report.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Marks class files by rules, and weaves them. */
public final class PatternWeaver {
  /**
   * The outcome, whose classes are of no use if there is an unmatched rule or an error.
   *
   * @param classes all the class files, changed or not, by name with slashes
   */
  public record Result(
      Map<String, byte[]> classes,
      long coreLocalFields,
      List<UnmatchedRule> unmatchedRules,
      List<Problem> problems) {}

  private PatternWeaver() {}

  /**
   * Weaves class files, given by name with slashes. The marks that they have already count too.
   *
   * @throws BadInputException if one cannot be read
   */
  public static Result weave(
      Map<String, byte[]> input, List<MarkRule> rules, ClassSource dependencies) {
    return markAndWeave(input, rules, dependencies, /* isRevocable= */ false);
  }

  /** As {@link #weave}, but first takes away the marks that an earlier call of this method gave. */
  public static Result weaveAfresh(
      Map<String, byte[]> input, List<MarkRule> rules, ClassSource dependencies) {
    Program program = new Program(dependencies.overlaidWith(input), input::containsKey);
    Map<String, byte[]> unmarked = new TreeMap<>(input);
    for (String name : input.keySet()) {
      Optional.ofNullable(program.find(name))
          .flatMap(type -> UnmarkedAttribute.find(type.original()))
          .ifPresent(bytes -> unmarked.put(name, bytes));
    }
    return markAndWeave(unmarked, rules, dependencies, /* isRevocable= */ true);
  }

  private static Result markAndWeave(
      Map<String, byte[]> input,
      List<MarkRule> rules,
      ClassSource dependencies,
      boolean isRevocable) {
    Program program = new Program(dependencies.overlaidWith(input), input::containsKey);
    Marker marker = new Marker(rules);
    Map<String, byte[]> classes = new TreeMap<>(input);
    for (String name : List.copyOf(classes.keySet())) {
      ClassFile type = program.find(name);
      if (type != null && !type.is(Opcodes.ACC_MODULE)) {
        prepare(type, program, marker, isRevocable).ifPresent(bytes -> classes.put(name, bytes));
      }
    }
    if (!marker.unmatchedRules().isEmpty()) {
      return new Result(input, 0, marker.unmatchedRules(), List.of());
    }
    Weaver.Result woven = Weaver.weave(classes, dependencies);
    long coreLocalFields =
        woven.holders().stream().mapToLong(holder -> holder.coreLocals().size()).sum();
    classes.putAll(woven.changed());
    classes.keySet().removeAll(woven.obsolete());
    return new Result(classes, coreLocalFields, List.of(), woven.problems());
  }

  private static Optional<byte[]> prepare(
      ClassFile type, Program program, Marker marker, boolean isRevocable) {
    try {
      // This becomes the new original, so an enum must not be adapted for weaving yet.
      ClassNode node =
          ClassBytes.parse(new ClassReader(type.original()), ClassReader.EXPAND_FRAMES);
      boolean isUpdated = OldFormat.update(program, node);
      boolean isMarked = marker.mark(node);
      if (isMarked && isRevocable) {
        UnmarkedAttribute.add(node, type.original());
      }
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      if (OldFormat.needsFrames(node)) {
        node.version = Opcodes.V1_8;
        writer = new Hierarchy(program).newFrameWriter();
      } else if (!isUpdated && !isMarked) {
        return Optional.empty();
      }
      node.accept(writer);
      return Optional.of(writer.toByteArray());
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw ClassBytes.unreadable(type.name(), type.original(), e);
    }
  }
}
