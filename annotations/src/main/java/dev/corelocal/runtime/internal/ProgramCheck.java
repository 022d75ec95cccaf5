package dev.corelocal.runtime.internal;

import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Finds the unwoven and the stale classes among those of a loader. Thread-safe. */
public final class ProgramCheck {
  private static final String RECOMPILE =
      "Recompile it with the processor, and with all that it calls on the class path. Gradle"
          + " skips that when only a method's body has changed, so there apply the plugin"
          + " dev.corelocal, or pass --rerun-tasks.";

  private final ClassFiles classes;
  private final InitializerCheck initializers;
  private final String howToWeave;
  private final Set<String> problems = new TreeSet<>();

  /** The classes whose marks have passed, as most of a test's libraries have for an earlier one. */
  private final Set<ClassSummary> passed = new HashSet<>();

  /** Prepares to check a loader's classes, whose files it reads only once. */
  public ProgramCheck(ClassLoader loader, String howToWeave) {
    classes = new ClassFiles(loader);
    initializers = new InitializerCheck(classes);
    this.howToWeave = howToWeave;
  }

  /** Returns a message, with the fix, for each problem in the classes that one leads to. */
  public synchronized List<String> problems(Class<?> root) {
    problems.clear();
    // The class of a lambda has no file, but is named after the class that holds its body.
    String name = root.getName().replaceFirst("\\$\\$Lambda.*", "").replace('.', '/');
    List<ClassSummary> program = classes.reachableFrom(name);
    program.stream().filter(type -> !passed.contains(type)).forEach(this::checkMarks);
    // Code that is unwoven, or uses fields that have moved, says nothing of what it would reach.
    if (problems.isEmpty()) {
      passed.addAll(program);
      leadingToWovenCode(program).forEach(this::checkInitializers);
    }
    return new ArrayList<>(problems);
  }

  /** Leaves out the libraries, whose code then needs no reading. */
  private static Set<ClassSummary> leadingToWovenCode(List<ClassSummary> program) {
    Map<String, List<ClassSummary>> users = new HashMap<>();
    Deque<ClassSummary> pending = new ArrayDeque<>();
    for (ClassSummary type : program) {
      for (String used : type.classesUsed) {
        users.computeIfAbsent(used, name -> new ArrayList<>()).add(type);
      }
      if (type.isWoven()) {
        pending.add(type);
      }
    }
    Set<ClassSummary> found = new HashSet<>();
    while (!pending.isEmpty()) {
      ClassSummary type = pending.remove();
      if (found.add(type)) {
        pending.addAll(users.getOrDefault(type.name, Collections.emptyList()));
      }
    }
    return found;
  }

  private void checkMarks(ClassSummary type) {
    if (!type.isWoven() && (type.isMarked() || hasStateByItsPackage(type))) {
      reportUnwoven(type, "is marked but not woven.");
      return;
    }
    type.pool.fields().forEach(use -> checkFieldUse(type, use));
    for (String used : type.classesUsed) {
      if (WovenNames.isHolder(used) && classes.holderOf(WovenNames.ownerOf(used)) == null) {
        reportOtherBuild(type, used);
      }
    }
    checkInheritedMark(type, "SharedResource", WovenNames.GATE);
    checkInheritedMark(type, "CoreCallback", WovenNames.CALLBACK);
  }

  private boolean hasStateByItsPackage(ClassSummary type) {
    if (type.fields.stream().noneMatch(Member::isStaticVariable)) {
      return false;
    }
    String folder = type.name.substring(0, type.name.lastIndexOf('/') + 1);
    ClassSummary info = classes.find(folder + "package-info");
    return info != null && info.isMarked();
  }

  private void checkFieldUse(ClassSummary user, Reference use) {
    if (WovenNames.isHolder(use.owner)) {
      ClassSummary holder = classes.holderOf(WovenNames.ownerOf(use.owner));
      if (holder == null || holder.field(use.name) == null) {
        reportOtherBuild(user, use.owner);
      }
      return;
    }
    Member field = classes.field(use.owner, use.name);
    if (field != null && classes.isCoreLocal(field)) {
      reportNewMark(user, "uses core-local", field);
    } else if (field != null
        && !field.is(Modifier.STATIC)
        && field.owner != user
        && field.attributes.hasMark("CoreClock", "Shared")) {
      user.methods.forEach(method -> checkWrites(method, field));
    }
  }

  private void checkWrites(Member method, Member field) {
    Instruction before = null;
    for (Instruction write : method.code()) {
      if (write.opcode == Instruction.PUTFIELD
          && classes.field(write.target.owner, write.target.name) == field) {
        if (field.attributes.hasMark("CoreClock") && !method.callsHook(WovenNames.CLOCK)) {
          reportNewMark(method.owner, "writes the clock", field);
        } else if (before != null && before.constructsOperandOf(write)) {
          // Woven code calls a factory instead.
          reportNewMark(method.owner, "builds the object of the @Shared field", field);
        }
      }
      before = write;
    }
  }

  /** The weaver's own methods, which have a {@code $} in their names, inherit nothing. */
  private void checkInheritedMark(ClassSummary type, String mark, String hook) {
    for (ClassSummary superclass : classes.superclasses(type.superclass)) {
      if (!superclass.isWoven()) {
        continue;
      }
      boolean marksAll = superclass.attributes.hasMark(mark);
      for (Member method : type.methods) {
        Member overridden = superclass.method(method.name, method.descriptor);
        boolean inherits =
            marksAll
                || (overridden != null
                    && overridden.isVirtual()
                    && overridden.attributes.hasMark(mark));
        if (inherits
            && method.isVirtual()
            && !method.is(Modifier.ABSTRACT | Modifier.NATIVE)
            && !method.name.contains("$")
            && !method.callsHook(hook)) {
          reportNewMark(type, "inherits @" + mark + " from", superclass);
        }
      }
    }
  }

  private void checkInitializers(ClassSummary type) {
    String effect = initializers.coreEffectOfSharedPart(type);
    if (!type.isWoven()) {
      if (effect != null) {
        report(
            "Unwoven",
            type,
            "has a static initialiser that " + effect + ", but is not woven. " + RECOMPILE);
      }
      return;
    }
    Member shared = initializers.sharedFieldOfPerCorePart(type);
    ClassSummary untriggered = initializers.untriggeredBy(type);
    if (effect != null) {
      reportStale(
          type,
          "was woven against another build of what its static initialiser calls. That now "
              + effect
              + ", and would run on one core only. "
              + RECOMPILE);
    } else if (shared != null) {
      reportStale(
          type,
          "was woven against another build of what its static initialiser calls. That now uses"
              + " the shared field "
              + shared
              + ", and would run on every core. "
              + RECOMPILE);
    } else if (untriggered != null) {
      reportStale(
          type,
          "was woven before " + untriggered + " had to be initialised on each core. " + RECOMPILE);
    }
  }

  private void reportNewMark(ClassSummary type, String relation, Object marked) {
    if (type.isWoven()) {
      reportStale(type, "was woven before " + marked + " was marked. Recompile it.");
    } else {
      reportUnwoven(type, relation + " " + marked + " but is not woven.");
    }
  }

  private void reportOtherBuild(ClassSummary user, String holder) {
    String owner = WovenNames.ownerOf(holder).replace('/', '.');
    reportStale(user, "was woven against another build of " + owner + ". Recompile both.");
  }

  private void reportUnwoven(ClassSummary type, String message) {
    report("Unwoven", type, message + " " + howToWeave);
  }

  private void reportStale(ClassSummary type, String message) {
    report("Stale", type, message);
  }

  private void report(String tag, ClassSummary type, String message) {
    problems.add("[CoreLocal" + tag + "] " + type + " " + message);
  }
}
