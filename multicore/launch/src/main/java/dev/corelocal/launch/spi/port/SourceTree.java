package dev.corelocal.launch.spi.port;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipFile;

/** The sources, jars and resources under a folder, but for hidden ones. It is only read. */
final class SourceTree {
  /** A larger file among the sources is a trace or an image of a disk, and no resource. */
  private static final long LARGEST_RESOURCE_BYTES = 16 << 20;

  private final Set<Path> files = new TreeSet<>();
  private final List<SourceFile> sources = new ArrayList<>();

  SourceTree(Path folder) throws IOException {
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
            return isHidden(inner) && !inner.equals(folder)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && !isHidden(file)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          /** If the program needs what cannot be read, the compiler will miss it and say so. */
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException loopOrDenied) {
            return FileVisitResult.CONTINUE;
          }
        });
    for (Path file : files) {
      if (file.toString().endsWith(".java") && !file.endsWith("module-info.java")) {
        sources.add(new SourceFile(file));
      }
    }
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  List<SourceFile> sources() {
    return sources;
  }

  /** Returns the source of a class. Of several copies, the one nearest the top counts. */
  Optional<SourceFile> sourceOf(String className) {
    return sources.stream()
        .filter(source -> source.declares(className))
        .min(
            comparing((SourceFile source) -> !source.className().equals(className))
                .thenComparing(source -> source.path().getNameCount()));
  }

  /** Returns the jars that can be read, but for earlier builds of the program and Gradle's own. */
  List<Path> libraries(String mainClass) {
    return files.stream()
        .filter(file -> file.toString().matches("(?is)(?!.*-wrapper\\.jar).*\\.jar"))
        .filter(jar -> lacks(jar, mainClass.replace('.', '/') + ".class"))
        .toList();
  }

  private static boolean lacks(Path jar, String entry) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(entry) == null;
    } catch (IOException notAJar) {
      return false;
    }
  }

  /** Copies the files that lie among some sources, or in Maven's folder for them. */
  void copyResources(List<SourceFile> compiled, Path classes) throws IOException {
    Set<Path> roots = new LinkedHashSet<>();
    compiled.forEach(source -> roots.add(source.root()));
    for (Path root : List.copyOf(roots)) {
      if (root.endsWith("java")) {
        roots.add(root.resolveSibling("resources"));
      }
    }
    for (Path root : roots) {
      for (Path file : files) {
        Path absolute = file.toAbsolutePath().normalize();
        if (absolute.startsWith(root) && isResource(file)) {
          copyIfAbsent(file, classes.resolve(root.relativize(absolute)));
        }
      }
    }
  }

  private static boolean isResource(Path file) throws IOException {
    return !file.toString().matches("(?is).*\\.(java|class|jar)")
        && Files.isReadable(file)
        && Files.size(file) <= LARGEST_RESOURCE_BYTES;
  }

  private static void copyIfAbsent(Path file, Path copy) throws IOException {
    if (!Files.exists(copy)) {
      Files.createDirectories(requireNonNull(copy.getParent()));
      Files.copy(file, copy);
    }
  }
}
