package dev.corelocal.processor.internal.weave;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.corelocal.BadInputException;
import dev.corelocal.processor.internal.analysis.WeavingAnalysis;
import dev.corelocal.processor.internal.coroutine.CoroutineWeaver;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.process.ProcessWeaver;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import dev.corelocal.processor.spi.classpath.ClassSource;
import dev.corelocal.processor.spi.report.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Weaves a set of classes that ship together, such as a folder or a jar. */
public final class Weaver {
  private static final String MODULE_INFO = "module-info";

  /** The analysis recurses once for each initialiser in a chain that set each other off. */
  private static final long STACK_SIZE_BYTES = 512L << 20;

  /**
   * What weaving asks of the caller. Nothing should be written if one of the problems is an error.
   *
   * @param changed the class files to write, by name
   * @param obsolete the holders to delete, by name
   * @param holders those that the classes have now
   */
  public record Result(
      Map<String, byte[]> changed,
      Set<String> obsolete,
      List<HolderLayout> holders,
      List<Problem> problems) {}

  private final Map<String, byte[]> classes;
  private final WeavingAnalysis analysis;
  private final Result result =
      new Result(new TreeMap<>(), new TreeSet<>(), new ArrayList<>(), new ArrayList<>());
  private final Map<ClassFile, byte[]> withMarksWoven = new HashMap<>();
  private final List<ClassFile> withHolders = new ArrayList<>();

  private Weaver(Map<String, byte[]> classes, ClassSource dependencies) {
    this.classes = classes;
    analysis =
        new WeavingAnalysis(new Program(dependencies.overlaidWith(classes), classes::containsKey));
  }

  /**
   * Weaves class files, which may be woven already, and may be stale.
   *
   * @param classes the class files, holders included, by name with slashes
   */
  public static Result weave(Map<String, byte[]> classes, ClassSource dependencies) {
    return onDeepStack(() -> new Weaver(classes, dependencies).weaveAll());
  }

  /** Weaves a folder in place, unless there is an error, and returns the problems. */
  public static List<Problem> weaveInPlace(ClassFolder folder, ClassSource dependencies)
      throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    for (String name : folder.classNames()) {
      classes.put(name, Files.readAllBytes(folder.file(name)));
    }
    Result result = weave(classes, dependencies);
    if (result.problems().stream().noneMatch(Problem::isError)) {
      for (Map.Entry<String, byte[]> changed : result.changed().entrySet()) {
        Path file = folder.file(changed.getKey());
        if (!classes.containsKey(changed.getKey())) {
          Files.createDirectories(file.getParent());
        }
        Files.write(file, changed.getValue());
      }
      for (String name : result.obsolete()) {
        Files.delete(folder.file(name));
      }
    }
    return result.problems();
  }

  /** Runs a task that uses an {@link WeavingAnalysis}. */
  public static <T> T onDeepStack(Supplier<T> task) {
    FutureTask<T> future = new FutureTask<>(task::get);
    // A core's thread may be the caller, as it loads a class.
    new Thread(null, future, "corelocal-weaver", STACK_SIZE_BYTES, /* inheritThreadLocals= */ false)
        .start();
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(future));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  private Result weaveAll() {
    classes.keySet().stream().filter(HolderLayout::isHolder).forEach(result.obsolete()::add);
    List<ClassFile> types = new ArrayList<>();
    String current = "";
    boolean concernsCores;
    try {
      for (String name : new TreeSet<>(classes.keySet())) {
        current = name;
        ClassFile type = name.equals(MODULE_INFO) ? null : analysis.program().find(name);
        if (type != null) {
          types.add(type);
        }
      }
      for (ClassFile type : types) {
        current = type.name();
        weaveMarks(type);
      }
      CoroutineWeaver coroutines = new CoroutineWeaver(analysis.program(), types, Set.of());
      // Classes that have nothing to do with cores may have to run without CoreLocal's runtime.
      concernsCores = !withMarksWoven.isEmpty() || types.stream().anyMatch(coroutines::mayWait);
      for (ClassFile type : types) {
        current = type.name();
        byte[] woven = concernsCores ? weaveCoroutines(type, coroutines) : type.original();
        boolean isolates = concernsCores || ProcessWeaver.mocksStatics(type);
        store(type.name(), isolates ? ProcessWeaver.inBuild(type, woven) : woven);
      }
    } catch (BadInputException e) {
      result.problems().add(Problem.error(current, "", requireNonNull(e.getMessage())));
      return result;
    }
    ThreadFields threadFields = new ThreadFields(types, withHolders);
    withHolders.forEach(type -> writeHolder(type, threadFields));
    result.problems().addAll(CounterCheck.problems(analysis.program(), types));
    Optional.ofNullable(classes.get(MODULE_INFO))
        .map(
            descriptor ->
                ModuleDescriptors.adapt(descriptor, concernsCores, types, result.holders()))
        .ifPresent(descriptor -> store(MODULE_INFO, descriptor));
    return result;
  }

  private void weaveMarks(ClassFile type) {
    ClassWeaver weaver = new ClassWeaver(analysis, type, result.problems());
    weaver.weave().ifPresent(woven -> withMarksWoven.put(type, woven));
    if (withMarksWoven.containsKey(type) && weaver.needsHolder()) {
      withHolders.add(type);
    }
  }

  /**
   * A class that is up to date stays as it is, with whatever another tool has added to it since.
   */
  private byte[] weaveCoroutines(ClassFile type, CoroutineWeaver coroutines) {
    Optional<byte[]> woven = Optional.ofNullable(withMarksWoven.get(type));
    return type.isWovenAs(woven) && coroutines.isCurrent(type)
        ? requireNonNull(classes.get(type.name()))
        : coroutines.weave(type, woven.orElse(type.original()));
  }

  private void store(String name, byte[] bytes) {
    if (!Arrays.equals(bytes, classes.get(name))) {
      result.changed().put(name, bytes);
    }
  }

  private void writeHolder(ClassFile type, ThreadFields threadFields) {
    HolderLayout layout = HolderLayout.of(type);
    byte[] holder =
        HolderClassWriter.write(
            type, Optional.ofNullable(classes.get(layout.name())), threadFields);
    store(
        layout.name(),
        ReachedFieldsAttribute.of(type, analysis.program(), classes.keySet()).writeTo(holder));
    result.obsolete().remove(layout.name());
    result.holders().add(layout);
  }
}
