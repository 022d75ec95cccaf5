package dev.corelocal.runtime.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the static fields that a class's code reads. */
public final class StaticReads {
  private StaticReads() {}

  /** Returns those that the methods of some names read, as {@code package.Class.field}. */
  public static List<String> in(String className, Predicate<String> methods, ClassLoader loader) {
    ClassFiles classes = new ClassFiles(loader);
    ClassSummary type = classes.find(className.replace('.', '/'));
    List<String> fields = new ArrayList<>();
    if (type != null) {
      type.methods.stream()
          .filter(method -> methods.test(method.name))
          .flatMap(method -> method.code().stream())
          .filter(instruction -> instruction.opcode == Instruction.GETSTATIC)
          .forEach(
              read -> {
                Member field = classes.field(read.target.owner, read.target.name);
                if (field != null) {
                  fields.add(field.owner.name.replace('/', '.') + "." + field.name);
                }
              });
    }
    return fields;
  }
}
