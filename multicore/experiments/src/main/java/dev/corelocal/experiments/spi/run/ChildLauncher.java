package dev.corelocal.experiments.spi.run;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.corelocal.launch.spi.port.Launcher;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** Runs the command from this JVM's class path, and reads the results that a launch leaves. */
public record ChildLauncher(Class<?> mainClass) implements Launcher {
  @Override
  public List<String> javaArguments() {
    String classPath =
        Splitter.on(File.pathSeparatorChar)
            .splitToStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(joining(File.pathSeparator));
    return List.of("-cp", classPath, mainClass.getName());
  }

  @Override
  public OptionalInt exitStatus(Path results, int core) throws IOException {
    Path stats = results.resolve("stats.json");
    if (!Files.exists(stats)) {
      return OptionalInt.empty();
    }
    JsonNode status =
        new ObjectMapper().readTree(stats.toFile()).at("/cores/" + core + "/exitStatus");
    return status.isInt() ? OptionalInt.of(status.intValue()) : OptionalInt.empty();
  }
}
