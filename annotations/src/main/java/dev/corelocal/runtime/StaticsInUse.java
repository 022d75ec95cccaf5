package dev.corelocal.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Finds the static fields that a class's code names, so that an error can name them too. */
public final class StaticsInUse {
  private StaticsInUse() {}

  /** Returns those that can be found, and initialises no class. */
  public static List<Field> by(String className, ClassLoader loader) {
    List<Field> statics = new ArrayList<>();
    try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
      if (in != null) {
        for (ClassSummary.FieldUse use : new ClassSummary(in).fieldsUsed) {
          addIfStatic(use, loader, statics);
        }
      }
    } catch (IOException unreadable) {
      // The error then goes without the field's name.
    }
    return statics;
  }

  private static void addIfStatic(ClassSummary.FieldUse use, ClassLoader loader, List<Field> to) {
    try {
      Class<?> owner = Class.forName(use.owner.replace('/', '.'), false, loader);
      addIfStatic(owner, use.name, to);
    } catch (ClassNotFoundException | LinkageError missing) {
      // Code that has run cannot have used that field.
    }
  }

  private static void addIfStatic(Class<?> owner, String name, List<Field> to) {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getName().equals(name)) {
        if (Modifier.isStatic(field.getModifiers())) {
          to.add(field);
        }
        return;
      }
    }
    for (Class<?> superinterface : owner.getInterfaces()) {
      addIfStatic(superinterface, name, to);
    }
    if (owner.getSuperclass() != null) {
      addIfStatic(owner.getSuperclass(), name, to);
    }
  }
}
