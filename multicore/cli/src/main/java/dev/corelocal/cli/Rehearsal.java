package dev.corelocal.cli;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.corelocal.cli.internal.options.ExitStatus;
import dev.corelocal.experiments.spi.demo.DemoMix;
import dev.corelocal.launch.spi.UserSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Runs tiny commands, so that the JVM has loaded what real ones need. The launcher script runs it
 * once, and has the JVM save those classes to an archive from which later commands start sooner.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes {@code launch}, or {@code run} for the built-in simulators. */
  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("corelocal");
    int status = ExitStatus.SUCCESS;
    try {
      for (List<String> command : args[0].equals("launch") ? launches(folder) : runs(folder)) {
        status = Math.max(status, execute(command, folder));
      }
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    System.exit(status);
  }

  /** The second finds the class path checked. */
  private static List<List<String>> launches(Path folder) throws Exception {
    DemoMix mix = DemoMix.extract(ClasspathCommand.ofUniprocessor(), folder.resolve("mix"), 1);
    System.setProperty(UserSimulator.CACHE_PROPERTY, folder.toString());
    return Collections.nCopies(2, mix.rehearsal().launchWords());
  }

  private static List<List<String>> runs(Path folder) throws IOException {
    Path config = Files.writeString(folder.resolve("server.toml"), "preset = \"server\"\n");
    return List.of(
        List.of("run", "--instructions=1k", "sort"),
        List.of("run", "--fast-forward=1M", "--instructions=30k", "compress", "matrix"),
        List.of(
            "run", "--config=" + config, "--cores=3", "--instructions=30k", "graph", "jacobi 2"),
        List.of("study", "ring", "--cores=16", "--cycles=1000"));
  }

  private static int execute(List<String> command, Path folder) {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--overwrite", "--out", folder.resolve("results").toString()));
    return Main.commandLineFor(words.get(0)).execute(words.toArray(String[]::new));
  }
}
