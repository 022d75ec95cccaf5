package dev.corelocal.processor;

import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.corelocal.processor.internal.weave.Weaver;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import dev.corelocal.processor.spi.report.Problem;
import dev.corelocal.processor.spi.report.Tag;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.ModuleElement.RequiresDirective;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Weaves the output folder when javac has written the last class file.
 *
 * <p>It weaves the whole folder, so an incremental build also updates the classes that it did not
 * recompile.
 */
final class WeaveListener implements TaskListener {
  private static final String USE_WEAVE =
      " Compile with -Acorelocal.enabled=false, and run corelocal weave on the class files.";

  private final ProcessingEnvironment environment;
  private final ProblemReporter places;
  private final CompilerClassPath dependencies;
  private final Set<CompilationUnitTree> analysed = new HashSet<>();
  private final Set<Path> written = new HashSet<>();
  private final Map<String, Optional<Path>> outputsByModule = new HashMap<>();

  /** Each output folder, with the number of modules that its own requires, however indirectly. */
  private final Map<ClassFolder, Integer> folders = new LinkedHashMap<>();

  private WeaveListener(ProcessingEnvironment environment) {
    this.environment = environment;
    places = new ProblemReporter(environment);
    dependencies = new CompilerClassPath(environment);
  }

  static void install(ProcessingEnvironment wrapped) {
    JavacEnvironment.unwrap(wrapped)
        .ifPresentOrElse(
            javac -> JavacTask.instance(javac).addTaskListener(new WeaveListener(javac)),
            () ->
                error(
                    wrapped,
                    "This compiler is not javac, so it cannot run the weaver." + USE_WEAVE));
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.ANALYZE && analysed.add(event.getCompilationUnit())) {
      places.add(event.getCompilationUnit());
    }
  }

  @Override
  public void finished(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.GENERATE) {
      noteWritten(event.getTypeElement(), event.getSourceFile());
    } else if (event.getKind() == TaskEvent.Kind.COMPILATION) {
      weave();
    }
  }

  private void noteWritten(TypeElement type, JavaFileObject source) {
    Elements elements = environment.getElementUtils();
    String name = elements.getBinaryName(type).toString().replace('.', '/');
    if (name.endsWith("module-info")) {
      // Its element belongs to no package, and any class of the module gives the same folder.
      return;
    }
    ModuleElement module = elements.getModuleOf(type);
    String moduleName = module == null || module.isUnnamed() ? "" : module.getQualifiedName() + "/";
    outputsByModule
        .computeIfAbsent(moduleName, this::outputFolder)
        .flatMap(output -> folderOf(name, new ClassFolder(output), source))
        .ifPresent(
            folder -> {
              folders.computeIfAbsent(folder, key -> countRequired(module));
              written.add(folder.file(name));
            });
  }

  private static int countRequired(@Nullable ModuleElement module) {
    Traverser<ModuleElement> required =
        Traverser.forGraph(
            user ->
                ElementFilter.requiresIn(user.getDirectives()).stream()
                    .map(RequiresDirective::getDependency)
                    .toList());
    return module == null || module.isUnnamed() ? 0 : Iterables.size(required.breadthFirst(module));
  }

  private URI probe(String module) throws IOException {
    Filer filer = environment.getFiler();
    try {
      return filer.getResource(StandardLocation.CLASS_OUTPUT, module, "probe").toUri();
    } catch (FilerException onlyOneModule) {
      return filer.getResource(StandardLocation.CLASS_OUTPUT, "", "probe").toUri();
    }
  }

  private Optional<Path> outputFolder(String module) {
    try {
      URI probe = probe(module);
      if ("file".equals(probe.getScheme())) {
        return Optional.ofNullable(Path.of(probe).getParent());
      }
      error(
          environment,
          "The class files are not written to disk, so they cannot be woven." + USE_WEAVE);
    } catch (IOException e) {
      error(environment, "Cannot find the class files: " + e.getMessage() + "." + USE_WEAVE);
    }
    return Optional.empty();
  }

  /** Without {@code -d}, javac writes each class beside its source. */
  private Optional<ClassFolder> folderOf(String name, ClassFolder output, JavaFileObject source) {
    if (Files.exists(output.file(name))) {
      return Optional.of(output);
    }
    Path root = "file".equals(source.toUri().getScheme()) ? Path.of(source.toUri()) : null;
    for (long levels = name.chars().filter(c -> c == '/').count();
        levels >= 0 && root != null;
        levels--) {
      root = root.getParent();
    }
    if (root != null && Files.exists(new ClassFolder(root).file(name))) {
      return Optional.of(new ClassFolder(root));
    }
    error(
        environment,
        "Cannot find the class file of "
            + name.replace('/', '.')
            + ". Give javac a folder with -d.");
    return Optional.empty();
  }

  private void weave() {
    // A module is woven against woven dependencies, and requires more modules than any of them.
    List<ClassFolder> inOrder =
        folders.keySet().stream().sorted(Comparator.comparing(folders::get)).toList();
    try {
      for (ClassFolder folder : inOrder) {
        List<Problem> problems = Weaver.weaveInPlace(folder, dependencies);
        problems.stream().distinct().forEach(places::report);
        if (problems.stream().anyMatch(Problem::isError)) {
          // A build tool would take the unwoven files for up to date, and pass the next time.
          for (Path file : written) {
            Files.deleteIfExists(file);
          }
          return;
        }
      }
    } catch (IOException e) {
      error(
          environment,
          "Cannot rewrite the class files: " + e + ". Check the folder's permissions.");
    }
  }

  private static void error(ProcessingEnvironment environment, String message) {
    environment
        .getMessager()
        .printMessage(Diagnostic.Kind.ERROR, Tag.COMPILER.format("%s", message));
  }
}
