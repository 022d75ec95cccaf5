package dev.corelocal.runtime.spi;

import dev.corelocal.runtime.internal.StaticReads;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the static fields that some code reads, so that an error can name them. */
public final class StaticsInUse {
  private StaticsInUse() {}

  /** Returns those that a class's methods of some names read, and initialises no class. */
  public static List<Field> by(String className, Predicate<String> methods, ClassLoader loader) {
    List<Field> statics = new ArrayList<>();
    for (String name : StaticReads.in(className, methods, loader)) {
      int dot = name.lastIndexOf('.');
      try {
        Class<?> owner = Class.forName(name.substring(0, dot), false, loader);
        statics.add(owner.getDeclaredField(name.substring(dot + 1)));
      } catch (ReflectiveOperationException | LinkageError missing) {
        // The error then goes without this field's name.
      }
    }
    return statics;
  }
}
