package dev.corelocal.runtime.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.BufferUnderflowException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The class files that a loader has, without the JDK's. It loads none. Not thread-safe. */
final class ClassFiles {
  private final ClassLoader loader;
  private final Map<String, Optional<ClassSummary>> summaries = new HashMap<>();
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final byte[] buffer = new byte[8192];

  ClassFiles(ClassLoader loader) {
    this.loader = loader;
  }

  @Nullable ClassSummary find(@Nullable String name) {
    return name == null ? null : summaries.computeIfAbsent(name, this::read).orElse(null);
  }

  /** Returns a class, those that it names, and so on, without the holders. */
  List<ClassSummary> reachableFrom(String root) {
    List<ClassSummary> reached = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>();
    pending.add(root);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      ClassSummary type = seen.add(name) && !WovenNames.isHolder(name) ? find(name) : null;
      if (type != null) {
        reached.add(type);
        pending.addAll(type.classesUsed);
      }
    }
    return reached;
  }

  /** Returns the holder of a woven class. One that an earlier build left behind does not count. */
  @Nullable ClassSummary holderOf(String owner) {
    ClassSummary type = find(owner);
    return type != null && type.isWoven() ? find(WovenNames.holderOf(owner)) : null;
  }

  boolean isCoreLocal(Member field) {
    ClassSummary holder = holderOf(field.owner.name);
    return holder != null && WovenNames.holdsCopy(holder, field.name);
  }

  /** Resolves a field as the JVM does: the class, then its interfaces, then its superclass. */
  @Nullable Member field(@Nullable String owner, String name) {
    ClassSummary type = find(owner);
    if (type == null) {
      return null;
    }
    Member field = type.field(name);
    for (int index = 0; field == null && index < type.interfaces.size(); index++) {
      field = field(type.interfaces.get(index), name);
    }
    return field != null ? field : field(type.superclass, name);
  }

  /** Resolves a method in a class, then in its superclasses, and then among default methods. */
  @Nullable Member method(String owner, Reference method) {
    for (ClassSummary type : superclasses(owner)) {
      Member found = type.method(method.name, method.descriptor);
      if (found != null) {
        return found;
      }
    }
    for (String name : supertypes(owner)) {
      ClassSummary type = find(name);
      Member found = type == null ? null : type.method(method.name, method.descriptor);
      if (found != null && found.isVirtual() && found.attributes.has("Code")) {
        return found;
      }
    }
    return null;
  }

  /** Returns a class and then its superclasses. */
  List<ClassSummary> superclasses(@Nullable String name) {
    List<ClassSummary> chain = new ArrayList<>();
    for (ClassSummary type = find(name); type != null; type = find(type.superclass)) {
      chain.add(type);
    }
    return chain;
  }

  /** Returns the names of a class and its supertypes, up to the first of the JDK on each path. */
  Set<String> supertypes(String name) {
    Set<String> names = supertypes.get(name);
    if (names != null) {
      return names;
    }
    names = new LinkedHashSet<>();
    supertypes.put(name, names);
    names.add(name);
    ClassSummary type = find(name);
    if (type != null && type.superclass != null) {
      names.addAll(supertypes(type.superclass));
      for (String implemented : type.interfaces) {
        names.addAll(supertypes(implemented));
      }
    }
    return names;
  }

  /** JUnit is passed over too, since every test names it and it leads to thousands of classes. */
  private Optional<ClassSummary> read(String name) {
    boolean needsNoCheck =
        name.startsWith("java/")
            || name.startsWith("[")
            || name.startsWith("org/junit/")
            || WovenNames.isRuntime(name);
    URL file = needsNoCheck ? null : loader.getResource(name + ".class");
    if (file == null || isInJdk(file)) {
      return Optional.empty();
    }
    try (InputStream in = file.openStream()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        bytes.write(buffer, 0, count);
      }
      return Optional.of(new ClassSummary(bytes.toByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      // The JVM says what is wrong with the file, if the program ever loads it.
      return Optional.empty();
    }
  }

  /** An image that jlink made has the program's own modules beside the JDK's. */
  private static boolean isInJdk(URL file) {
    return file.getProtocol().equals("jrt")
        && (file.getPath().startsWith("/java.") || file.getPath().startsWith("/jdk."));
  }
}
