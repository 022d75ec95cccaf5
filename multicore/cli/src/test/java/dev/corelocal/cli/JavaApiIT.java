package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of the chip's Java API, against the same runs by the command. */
@Campaign
class JavaApiIT {
  @TempDir Path folder;

  private String lineFromTheCommand(String size) throws Exception {
    Path out = folder.resolve(size);
    String words = "run --fast-forward 3M --warmup 200k --instructions 200k compress graph";
    List<Object> command = new ArrayList<>(List.of(words.split(" ", -1)));
    command.addAll(List.of("--set", "l2.size=" + size, "--out", out));
    Cli.run(command.toArray()).orFail();
    JsonNode cores = Cli.json(out.resolve("stats.json")).get("cores");
    return String.format(
        Locale.ROOT,
        "%s: total IPC %.3f, compress has %.2f L2 misses per thousand instructions",
        size,
        cores.at("/0/ipc").asDouble() + cores.at("/1/ipc").asDouble(),
        cores.at("/0/l2/misses").asDouble() / 200);
  }

  @Test
  void shortExampleComparesTwoL2SizesAsTheCommandDoes() throws Exception {
    Cli.launcher("examples").in(folder).run().orFail();
    Path example = folder.resolve("examples/CompareL2.java");
    String classPath = Cli.launcher("classpath", "--chip").run().orFail().stdout().strip();
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    String printed =
        Command.of(java, "-Duser.language=en", "-cp", classPath, example).run().orFail().stdout();

    assertThat(Files.readAllLines(example).size()).isLessThan(30);
    assertThat(printed.lines().toList())
        .containsExactly(lineFromTheCommand("128KiB"), lineFromTheCommand("4MiB"))
        .inOrder();
  }
}
