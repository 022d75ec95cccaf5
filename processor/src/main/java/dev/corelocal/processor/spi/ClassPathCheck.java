package dev.corelocal.processor.spi;

import com.google.common.collect.Streams;
import com.google.common.io.Resources;
import dev.corelocal.BadInputException;
import dev.corelocal.processor.internal.analysis.Slice;
import dev.corelocal.processor.internal.analysis.WeavingAnalysis;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.weave.ClassWeaver;
import dev.corelocal.processor.internal.weave.SharedCreations;
import dev.corelocal.processor.internal.weave.Weaver;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.processor.spi.classpath.ClassSource;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import dev.corelocal.runtime.Holder;
import dev.corelocal.runtime.WeaveCheck;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds the classes on a class path that would let cores share state silently.
 *
 * <p>A woven class is stale if weaving it again would change it. A class that was never woven is
 * refused if it has marks or uses core-local state, and is otherwise taken for a library.
 */
public final class ClassPathCheck implements Closeable {
  private final ClassPath classPath = new ClassPath();
  private final Program program;
  private final WeavingAnalysis analysis;
  private final List<ClassFile> classes = new ArrayList<>();
  private final List<ClassFile> simulatorClasses = new ArrayList<>();
  private final Set<ClassFile> marked = new HashSet<>();
  private final Map<ClassFile, byte[]> withMarksWoven = new HashMap<>();
  private final Set<String> problems = new LinkedHashSet<>();

  private ClassPathCheck(ClassSource provided) {
    program =
        new Program(name -> classPath.read(name).or(() -> provided.read(name)), name -> false);
    analysis = new WeavingAnalysis(program);
  }

  /** Opens and checks a class path, whose entries are folders and jars. */
  public static ClassPathCheck of(List<Path> entries) {
    ClassPathCheck alone = of(entries, name -> Optional.empty());
    if (alone.problems.isEmpty()) {
      return alone;
    }
    // The launcher supplies CoreLocal's own classes, and the build may or may not have seen them.
    ClassPathCheck withOwn = of(entries, ClassPathCheck::readOwn);
    boolean isBetter = withOwn.problems.size() < alone.problems.size();
    try {
      (isBetter ? alone : withOwn).close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return isBetter ? withOwn : alone;
  }

  private static Optional<byte[]> readOwn(String className) {
    URL file =
        className.startsWith("dev/corelocal/")
            ? ClassPathCheck.class.getResource("/" + className + ".class")
            : null;
    try {
      return file == null ? Optional.empty() : Optional.of(Resources.toByteArray(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ClassPathCheck of(List<Path> entries, ClassSource provided) {
    ClassPathCheck check = new ClassPathCheck(provided);
    for (Path entry : entries) {
      try {
        check.classPath.add(entry);
      } catch (IOException e) {
        check.problems.add(
            Tag.CLASS_FILE.format(
                "%s is neither a folder of classes nor a jar that can be read. Rebuild it, or take it off the class path.",
                entry));
        return check;
      }
    }
    return Weaver.onDeepStack(check::check);
  }

  /** Returns a message, with the fix, for each problem. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  Program program() {
    return program;
  }

  List<ClassFile> classes() {
    return classes;
  }

  /** Returns the classes of the entries that have marks, or that use such an entry. */
  List<ClassFile> simulatorClasses() {
    return simulatorClasses;
  }

  /** Returns a class as the first pass of weaving leaves it. */
  byte[] withMarksWoven(ClassFile type) {
    return withMarksWoven.getOrDefault(type, type.original());
  }

  @Override
  public void close() throws IOException {
    classPath.close();
  }

  private ClassPathCheck check() {
    List<List<ClassFile>> unchecked = new ArrayList<>();
    classPath.entries().forEach(names -> unchecked.add(load(names)));
    Set<String> checked = new HashSet<>();
    // Only an entry with marks, or one that uses such an entry, can have anything to do with cores.
    while (true) {
      Optional<List<ClassFile>> next =
          unchecked.stream()
              .filter(entry -> entry.stream().anyMatch(type -> isConcerned(type, checked)))
              .findFirst();
      if (next.isEmpty()) {
        return this;
      }
      unchecked.remove(next.get());
      simulatorClasses.addAll(next.get());
      boolean hasWovenClasses = next.get().stream().anyMatch(ClassFile::isWoven);
      for (ClassFile type : next.get()) {
        checked.add(type.name());
        try {
          problemWith(type)
              .or(() -> hasWovenClasses ? missedInitializer(type) : Optional.empty())
              .ifPresent(problems::add);
        } catch (BadInputException e) {
          problems.add(e.getMessage());
        }
      }
    }
  }

  private List<ClassFile> load(Set<String> names) {
    List<ClassFile> types = new ArrayList<>();
    for (String name : names) {
      try {
        ClassFile type = program.find(name);
        if (type != null) {
          if (type.isWoven() || ClassWeaver.isMarked(type)) {
            marked.add(type);
          }
          types.add(type);
        }
      } catch (BadInputException e) {
        problems.add(e.getMessage());
      }
    }
    classes.addAll(types);
    return types;
  }

  private boolean isConcerned(ClassFile type, Set<String> checked) {
    return marked.contains(type)
        || (!checked.isEmpty() && !Collections.disjoint(checked, type.constantPool().classes()));
  }

  private Optional<String> problemWith(ClassFile type) {
    if (!type.isWoven()) {
      return reasonToWeave(type)
          .map(
              reason ->
                  Tag.UNWOVEN.format(
                      "%s %s but is not woven. %s", type, reason, WeaveCheck.HOW_TO_WEAVE));
    }
    List<Problem> errors = new ArrayList<>();
    ClassWeaver weaver = new ClassWeaver(analysis, type, errors);
    Optional<byte[]> woven = weaver.weave();
    woven.ifPresent(bytes -> withMarksWoven.put(type, bytes));
    if (!type.isWovenAs(woven) || errors.stream().anyMatch(Problem::isError)) {
      return Optional.of(
          Tag.STALE.format(
              "%s was woven against another build of the classes that it uses, or by another version of CoreLocal. Recompile it.",
              type));
    }
    if (weaver.needsHolder() && !hasHolder(type)) {
      return Optional.of(
          Tag.STALE.format(
              "%s has no holder that fits it. Recompile it, and keep the package %s* on the class path.",
              type, Holder.PREFIX));
    }
    return Optional.empty();
  }

  /**
   * The weaver has seen a class that lies beside woven ones. If it left that as it was, it found no
   * per-core initialiser for it to trigger.
   */
  private Optional<String> missedInitializer(ClassFile type) {
    if (type.isWoven()) {
      return Optional.empty();
    }
    Method initializer = type.staticInitializer();
    // The fields of these have to stay final, so the weaver lets them initialise other classes.
    Stream<ClassFile> initialized =
        initializer == null || type.is(Opcodes.ACC_INTERFACE | Opcodes.ACC_SYNTHETIC)
            ? Stream.empty()
            : Streams.stream(initializer.code().instructions)
                .map(program::initializedBy)
                .filter(Objects::nonNull);
    Stream<ClassFile> read =
        type.usedFields().filter(field -> field.is(Opcodes.ACC_STATIC)).map(Field::owner);
    return Stream.concat(initialized, read)
        .filter(used -> !type.isSubclassOf(used))
        .flatMap(used -> analysis.triggeredBy(used).stream())
        .findFirst()
        .map(
            due ->
                Tag.STALE.format(
                    "%s was compiled before %s had to be initialised on each core. Recompile it.",
                    type, due));
  }

  private boolean hasHolder(ClassFile type) {
    HolderLayout layout = HolderLayout.of(type);
    Optional<byte[]> holder = classPath.read(layout.name());
    if (holder.isEmpty()) {
      return false;
    }
    ClassNode node = ClassBytes.parse(new ClassReader(holder.get()), ClassReader.SKIP_CODE);
    List<String> copies = node.fields.stream().map(field -> field.name + field.desc).toList();
    return layout.copies().stream()
        .allMatch(copy -> copies.contains(copy.name() + copy.descriptor()));
  }

  private Optional<String> reasonToWeave(ClassFile type) {
    if (ClassWeaver.isMarked(type)) {
      return Optional.of("is marked");
    }
    if (SharedCreations.mayConcern(program, type)) {
      return Optional.of("uses a @Shared constructor or instance field");
    }
    for (Field field : type.usedFields().toList()) {
      if (field.isCoreLocal()) {
        return Optional.of("uses the core-local field " + field);
      }
      if (field.isClock() && writesClock(type)) {
        return Optional.of("writes the clock " + field);
      }
      if (field.is(Opcodes.ACC_STATIC) && isAssignedLate(field.owner())) {
        return Optional.of("uses " + field + ", whose class is initialised on a core,");
      }
    }
    return analysis.plan(type).usesState()
        ? Optional.of("has a static initialiser that uses core-local state")
        : Optional.empty();
  }

  /** Reading an instance field that is the clock needs no weaving. */
  private boolean writesClock(ClassFile type) {
    return type.methods().stream()
        .flatMap(method -> Streams.stream(method.code().instructions))
        .anyMatch(program::writesClock);
  }

  private boolean isAssignedLate(ClassFile owner) {
    Slice slice = owner.isWoven() ? analysis.plan(owner).slice() : null;
    return slice != null && slice.hasFirstCore();
  }
}
