package dev.corelocal.launch.spi.port;

import dev.corelocal.BadInputException;
import dev.corelocal.CoreLocal;
import dev.corelocal.engine.Simulation;
import dev.corelocal.launch.spi.weave.Archive;
import dev.corelocal.processor.spi.classpath.ClassPath;
import dev.corelocal.runtime.spi.NearestWord;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The unmodified program, compiled.
 *
 * @param classes its own jar or folder
 * @param libraries the jars and folders that it depends on
 */
record Original(Path classes, List<Path> libraries) {
  private static final int MOST_LEFT_OUT_SHOWN = 3;

  /** Finds the program. If the input has the main class's source, that is compiled. */
  static Original of(PortRequest request, PortFolder folder, Consumer<String> log)
      throws IOException {
    Path input = request.input();
    if (Files.isDirectory(input)) {
      SourceTree tree = new SourceTree(input);
      Optional<SourceFile> main = tree.sourceOf(request.mainClass());
      if (main.isPresent()) {
        return compile(request, tree, main.get(), folder.classes(), log);
      }
      if (!tree.sources().isEmpty() && !Files.exists(input.resolve(fileOf(request.mainClass())))) {
        throw noMainClass(request, tree.sources().stream().map(SourceFile::className).toList());
      }
    }
    List<String> names =
        Archive.read(input).classes().keySet().stream()
            .map(name -> name.replace('/', '.'))
            .toList();
    if (!names.contains(request.mainClass())) {
      throw noMainClass(request, names);
    }
    List<Path> libraries = new ArrayList<>(request.libraries());
    if (!Files.isDirectory(input)) {
      // The manifest's paths start from the jar's folder, which the woven copy is not in.
      ClassPath.filesOf(List.of(input)).stream()
          .skip(1)
          .filter(file -> !file.toString().endsWith(".class"))
          .forEach(libraries::add);
    }
    return new Original(input, libraries);
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static Original compile(
      PortRequest request, SourceTree tree, SourceFile main, Path classes, Consumer<String> log)
      throws IOException {
    Original original =
        new Original(
            classes,
            Stream.concat(
                    request.libraries().stream(), tree.libraries(request.mainClass()).stream())
                .distinct()
                .toList());
    SourceCompiler.Result result =
        new SourceCompiler(original.librariesAndCoreLocal(), classes).compile(tree.sources(), main);
    tree.copyResources(result.compiled(), classes);
    log.accept(
        "Compiled %s into %s."
            .formatted(Wording.count(result.compiled().size(), "source file"), classes));
    if (!result.leftOut().isEmpty()) {
      log.accept(
          "Left out what does not compile, which %s can do without: %s. If it loads any by name, give their libraries with -cp."
              .formatted(request.mainClass(), Wording.count(result.leftOut().size(), "file")));
      result.leftOut().values().stream()
          .limit(MOST_LEFT_OUT_SHOWN)
          .forEach(error -> log.accept("  " + error));
    }
    return original;
  }

  private static BadInputException noMainClass(PortRequest request, Collection<String> names) {
    Map<String, String> byLowerCase = new HashMap<>();
    names.forEach(name -> byLowerCase.put(name.toLowerCase(Locale.ROOT), name));
    Optional<String> guess =
        NearestWord.to(request.mainClass(), byLowerCase.keySet()).map(byLowerCase::get);
    return new BadInputException(
        "--main: there is no class %s in %s; %s"
            .formatted(
                request.mainClass(),
                request.input(),
                guess
                    .map(name -> "did you mean " + name + "?")
                    .orElse("give its package too, and the folder above the packages")));
  }

  boolean isJar() {
    return !Files.isDirectory(classes);
  }

  /** The program may have some marks in its source already. */
  List<Path> librariesAndCoreLocal() {
    return Stream.concat(
            libraries.stream(), Stream.of(CoreLocal.class, Simulation.class).map(Original::homeOf))
        .distinct()
        .toList();
  }

  private static Path homeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
