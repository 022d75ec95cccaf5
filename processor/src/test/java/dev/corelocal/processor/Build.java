package dev.corelocal.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import dev.corelocal.CoreLocal;
import dev.corelocal.processor.spi.ClassPathCheck;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A folder of classes, and the means to compile sources into it with the javac of this JVM. */
final class Build {
  private static final Pattern PACKAGE = Pattern.compile("package ([\\w.]+);");
  private static final Pattern TYPE = Pattern.compile("(?:class|interface|enum|record) (\\w+)");

  final Path classes;

  private final Path sources;
  private final List<Path> dependencies = new ArrayList<>();
  private final List<String> options = new ArrayList<>();

  Build(Path folder) throws IOException {
    classes = Files.createDirectories(folder.resolve("classes"));
    sources = Files.createDirectories(folder.resolve("sources"));
  }

  static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  static String join(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Returns a message, with the fix, for each problem of a class path. */
  static List<String> problemsOf(List<Path> entries) {
    try (ClassPathCheck check = ClassPathCheck.of(entries)) {
      return check.problems();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Build using(Build dependency) {
    return using(dependency.classes);
  }

  Build using(Path library) {
    dependencies.add(library);
    return this;
  }

  Build with(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  List<Path> classPath() {
    return ImmutableList.<Path>builder()
        .add(classes)
        .addAll(dependencies)
        .add(locationOf(CoreLocal.class))
        .build();
  }

  /** Compiles with the processor, and fails on any diagnostic. */
  Build woven(String... texts) throws IOException {
    assertThat(diagnostics(texts)).isEmpty();
    return this;
  }

  /** Compiles without the processor, and fails on any diagnostic. */
  Build plain(String... texts) throws IOException {
    assertThat(compile(List.of(), texts)).isEmpty();
    return this;
  }

  /** Compiles with the processor, and returns each diagnostic as {@code line: KIND message}. */
  List<String> diagnostics(String... texts) throws IOException {
    return compile(List.of(new CoreLocalProcessor(), new MarkClaimer()), texts);
  }

  List<String> compile(List<Processor> processors, String... texts) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-g", "-d", classes.toString(), "-s", sources.toString()));
    arguments.addAll(List.of("-cp", join(classPath())));
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null,
              files,
              diagnostics,
              arguments,
              null,
              files.getJavaFileObjectsFromPaths(write(texts)));
      task.setProcessors(processors);
      boolean succeeded = task.call();
      assertThat(succeeded)
          .isEqualTo(
              diagnostics.getDiagnostics().stream()
                  .noneMatch(one -> one.getKind() == Diagnostic.Kind.ERROR));
    }
    return diagnostics.getDiagnostics().stream()
        .map(one -> one.getLineNumber() + ": " + one.getKind() + " " + one.getMessage(Locale.ROOT))
        .toList();
  }

  /** Writes each text to the file that its package and first type call for. */
  List<Path> write(String... texts) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      String code = text.replaceAll("(?s)/\\*.*?\\*/", "");
      Matcher inPackage = PACKAGE.matcher(code);
      Matcher type = TYPE.matcher(code);
      Path folder = sources.resolve(inPackage.find() ? inPackage.group(1).replace('.', '/') : "");
      String name =
          type.find() ? type.group(1) : code.contains("module ") ? "module-info" : "package-info";
      files.add(Files.writeString(Files.createDirectories(folder).resolve(name + ".java"), text));
    }
    return files;
  }

  /** Returns a new loader, which takes only CoreLocal's own classes from the tests' loader. */
  URLClassLoader newLoader() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath()) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Build.class.getClassLoader());
  }

  /** Returns the class files by name, in a form that can be compared. */
  Map<String, ByteBuffer> snapshot() throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    ClassFolder folder = new ClassFolder(classes);
    for (String name : folder.classNames()) {
      files.put(name, ByteBuffer.wrap(Files.readAllBytes(folder.file(name))));
    }
    return files;
  }
}
