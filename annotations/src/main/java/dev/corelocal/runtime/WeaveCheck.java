package dev.corelocal.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a program whose cores would silently share state, because some of it is not woven.
 * Thread-safe.
 *
 * <p>It reads the class files that a class names, and those that they name, and loads none of them.
 */
public final class WeaveCheck {
  /** The name of the attribute that the weaver adds to each class that it changes. */
  public static final String ATTRIBUTE = "dev.corelocal.Woven";

  /** How to mend a class that the weaver never saw. */
  public static final String HOW_TO_WEAVE =
      "Compile it with -processorpath \"$(corelocal classpath)\" (on JDK 23 and later a processor"
          + " on the class path also needs -proc:full), and without -Acorelocal.enabled=false.";

  private static final String HOLDER_PREFIX = Holder.PREFIX.replace('.', '/');

  /** A check takes milliseconds, which is longer than a small simulation. */
  private static final ClassValue<List<String>> PROBLEMS =
      new ClassValue<List<String>>() {
        @Override
        protected List<String> computeValue(Class<?> root) {
          return problems(root);
        }
      };

  private final ClassLoader loader;
  private final Map<String, Optional<ClassSummary>> summaries = new HashMap<>();
  private final Set<String> problems = new TreeSet<>();

  private WeaveCheck(ClassLoader loader) {
    this.loader = loader;
  }

  /**
   * Checks the program that starts at a class.
   *
   * @throws IllegalStateException with one line for each of the {@link #problems}
   */
  public static void verify(Class<?> root) {
    List<String> problems = PROBLEMS.get(root);
    if (!problems.isEmpty()) {
      throw new IllegalStateException(String.join("\n", problems));
    }
  }

  /** Returns a message, with the fix, for each unwoven or stale class that a class leads to. */
  public static List<String> problems(Class<?> root) {
    ClassLoader loader = root.getClassLoader();
    WeaveCheck check = new WeaveCheck(loader == null ? ClassLoader.getSystemClassLoader() : loader);
    // The class of a lambda has no file, but is named after the class that holds its body.
    check.checkFrom(root.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/'));
    return new ArrayList<>(check.problems);
  }

  private void checkFrom(String root) {
    Set<String> seen = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>();
    pending.add(root);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      ClassSummary type = seen.add(name) && !isHolder(name) ? summary(name) : null;
      if (type != null) {
        check(name, type);
        pending.addAll(type.classesUsed);
      }
    }
  }

  private void check(String name, ClassSummary type) {
    boolean woven = isWoven(type);
    if (!woven && (isMarked(type) || (type.hasStaticVariables && isInMarkedPackage(name)))) {
      report("Unwoven", name, "is marked but not woven. " + HOW_TO_WEAVE);
      return;
    }
    for (ClassSummary.FieldUse use : type.fieldsUsed) {
      if (isHolder(use.owner)) {
        checkWovenUse(name, use);
        continue;
      }
      String owner = declarer(use.owner, use.name);
      if (owner != null && isCoreLocal(owner, use.name)) {
        String field = owner.replace('/', '.') + "." + use.name;
        if (woven) {
          report("Stale", name, "was woven before " + field + " was marked. Recompile it.");
        } else {
          report(
              "Unwoven", name, "uses core-local " + field + " but is not woven. " + HOW_TO_WEAVE);
        }
      }
    }
  }

  private void checkWovenUse(String user, ClassSummary.FieldUse use) {
    String owner =
        use.owner.substring(HOLDER_PREFIX.length(), use.owner.length() - Holder.SUFFIX.length());
    ClassSummary holder = holderOf(owner);
    if (holder == null || !holder.fields.contains(use.name)) {
      report(
          "Stale",
          user,
          "was woven against another build of " + owner.replace('/', '.') + ". Recompile both.");
    }
  }

  private boolean isCoreLocal(String owner, String field) {
    ClassSummary holder = holderOf(owner);
    return holder != null
        && (holder.fields.contains(field)
            || holder.fields.contains(field + ReflectedFields.CLOCK_SUFFIX));
  }

  private @Nullable ClassSummary holderOf(String owner) {
    ClassSummary type = summary(owner);
    return type != null && isWoven(type) ? summary(HOLDER_PREFIX + owner + Holder.SUFFIX) : null;
  }

  private @Nullable String declarer(String owner, String field) {
    ClassSummary type = summary(owner);
    if (type == null) {
      return null;
    }
    if (type.fields.contains(field)) {
      return owner;
    }
    for (String supertype : type.supertypes) {
      String found = declarer(supertype, field);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private boolean isInMarkedPackage(String name) {
    ClassSummary info = summary(name.substring(0, name.lastIndexOf('/') + 1) + "package-info");
    return info != null && isMarked(info);
  }

  private static boolean isMarked(ClassSummary type) {
    return type.symbols.contains("RuntimeInvisibleAnnotations")
        && (mentions(type, "CoreLocal")
            || mentions(type, "CoreClock")
            || mentions(type, "CoreCallback")
            || mentions(type, "Counter")
            || mentions(type, "SharedResource"));
  }

  private static boolean mentions(ClassSummary type, String annotation) {
    return type.symbols.contains("Ldev/corelocal/" + annotation + ";");
  }

  private static boolean isWoven(ClassSummary type) {
    return type.symbols.contains(ATTRIBUTE);
  }

  private static boolean isHolder(String name) {
    return name.startsWith(HOLDER_PREFIX);
  }

  private void report(String tag, String name, String message) {
    problems.add("[CoreLocal" + tag + "] " + name.replace('/', '.') + " " + message);
  }

  private @Nullable ClassSummary summary(String name) {
    return summaries.computeIfAbsent(name, this::read).orElse(null);
  }

  private Optional<ClassSummary> read(String name) {
    URL file = name.startsWith("java/") ? null : loader.getResource(name + ".class");
    if (file == null || file.getProtocol().equals("jrt")) {
      return Optional.empty();
    }
    try (InputStream in = file.openStream()) {
      return Optional.of(new ClassSummary(in));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }
}
