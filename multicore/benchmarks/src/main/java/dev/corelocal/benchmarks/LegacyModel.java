package dev.corelocal.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;

/** The two builds of the model in the package {@code legacy}: woven, and as a plain loop. */
record LegacyModel(Path checkout) {
  static final String PACKAGE = "dev.corelocal.benchmarks.legacy";
  static final String MAIN = "Simulator";

  Path folder() {
    return checkout.resolve("multicore/benchmarks/target/model");
  }

  Path wovenClasses() {
    return folder().resolve("woven");
  }

  Path plainClasses() {
    return folder().resolve("plain");
  }

  /** Compiles both afresh. The plain loop has nothing of CoreLocal on its class path. */
  void build() throws IOException, InterruptedException {
    if (Files.exists(folder())) {
      MoreFiles.deleteRecursively(folder(), RecursiveDeleteOption.ALLOW_INSECURE);
    }
    Map<String, String> marked = readSources();
    String coreLocal = new Launcher(checkout).classPath();
    compile(marked, wovenClasses(), "-cp", coreLocal, "-processorpath", coreLocal);
    compile(
        PlainLoopSources.derive(marked),
        plainClasses(),
        "-cp",
        plainClasses().toString(),
        "-proc:none");
  }

  private Map<String, String> readSources() throws IOException {
    Path sources =
        checkout.resolve("multicore/benchmarks/src/main/java/" + PACKAGE.replace('.', '/'));
    Map<String, String> texts = new TreeMap<>();
    try (DirectoryStream<Path> classes = Files.newDirectoryStream(sources, "[A-Z]*.java")) {
      for (Path file : classes) {
        texts.put(MoreFiles.getNameWithoutExtension(file), Files.readString(file));
      }
    }
    return texts;
  }

  /** Leaves the sources beside the classes' folder, for a reader or a profiler. */
  private static void compile(Map<String, String> texts, Path classes, String... options)
      throws IOException {
    Path sources = Files.createDirectories(Path.of(classes + "-sources"));
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-d", classes.toString()));
    for (Map.Entry<String, String> text : texts.entrySet()) {
      arguments.add(
          Files.writeString(sources.resolve(text.getKey() + ".java"), text.getValue()).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    if (javac.run(System.err, System.err, arguments.toArray(String[]::new)) != 0) {
      throw new IOException("javac failed on " + sources + "; its messages are above");
    }
  }
}
