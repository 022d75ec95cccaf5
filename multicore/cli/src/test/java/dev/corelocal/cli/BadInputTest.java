package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mistake gets status 2 and a message, with no stack trace and nothing written. */
class BadInputTest {
  @TempDir Path folder;

  private void assertRefused(List<?> arguments, String message) {
    List<Object> words = new ArrayList<>(arguments);
    words.addAll(1, List.of("--out", folder.resolve("out")));

    Outcome outcome = Cli.run(words.toArray());

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.stderr()).doesNotContain("\tat ");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(Files.exists(folder.resolve("out"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          run | name a workload
          run srot | srot is no file and no built-in workload; did you mean sort?
          run ./absent | ./absent
          run '' | names no program
          run 'sort < absent' | cannot read absent
          run --set l2.asoc=4 sort | --set: unknown key l2.asoc; did you mean l2.assoc?
          run --set chip.core=4 sort | did you mean chip.cores?
          run --set core.rob sort | --set takes KEY=VALUE
          run --set chip.cores=1 sort sort | chip.cores is 1, but 2 workloads need a core each
          run --copies 4096 sort sort | --copies: the workloads need 8192 cores
          run --instructions lots sort | --instructions: run.instructions must be a whole number
          run --instructions 0 sort | must be 1 to
          run --preset old sort | preset must be modern, simplescalar, server or champsim
          run --mode fast sort | --mode
          run --host-threads 0 sort | --host-threads must be 1 to 4096
          run --instrutions 5 sort | --instructions
          run --config absent.toml | cannot read absent.toml: no such file
          launch -cp absent --main Sim --core x | -cp: absent does not exist
          launch -cp src --main Sim --core x | there is no class Sim
          launch -cp src --main java.lang.String --core x | has no public static void main
          launch -cp src --main Sim | --core
          """)
  void commandLineMistakeIsNamed(String line, String message) throws Exception {
    assertRefused(ShellWords.parse(line).words(), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~[l2]~asoc = 4 | chip.toml:3: unknown key l2.asoc; did you mean l2.assoc?
          [l2]~size = 2MiB | put a word or a value with a unit in quotes
          [l2]~assoc = 3 | chip.toml:2: l2.size (2MiB) must be a multiple of l2.assoc x l2.line
          [core]~rob = [1] | chip.toml:2: core.rob must be a whole number
          [core]~rob = 1~rob = 2 | chip.toml:3:
          format = 2 | chip.toml:1: this version of CoreLocal reads format 1, not 2
          workload = "sort" | chip.toml:1: give each workload a [[workload]] table
          [[workload]]~comand = "sort" | chip.toml:2: unknown key workload.comand
          [[workload]]~folder = "." | chip.toml:1: the workload has no command
          [[workload]]~command = "grahp" | chip.toml:2: grahp is no file
          [[workload]]~command = "sort"~folder = "absent" | absent, does not exist
          """)
  void configurationMistakeIsNamedWithItsLine(String lines, String message) throws Exception {
    Path file = Files.writeString(folder.resolve("chip.toml"), lines.replace('~', '\n'));

    assertRefused(List.of("run", "--config", file), message);
  }

  @Test
  void foreignAndTruncatedBinariesAreRefused() throws Exception {
    byte[] elf = Files.readAllBytes(BuiltInPrograms.extract("sort", folder));
    Path truncated = Files.write(folder.resolve("cut"), Arrays.copyOf(elf, elf.length / 2));
    elf[18] = 62;
    Path foreign = Files.write(folder.resolve("foreign"), elf);

    assertRefused(List.of("run", "sort", truncated), "truncated");
    assertRefused(List.of("run", foreign), "x86-64");
  }

  @Test
  void unwritableFolderIsFoundBeforeTheRun() throws Exception {
    Path file = Files.writeString(folder.resolve("file"), "");

    Outcome outcome = Cli.run("run", "--out", file, "sort");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr())
        .contains("cannot write results to " + file + ": a file is in the way");
  }
}
