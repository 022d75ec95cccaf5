package dev.corelocal.uniproc;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The plain jar, run with nothing else on its class path. */
class MainIT {
  private static Command uniproc(Object... words) {
    return Command.of(Tools.jdk("java"), "-jar", "target/uniproc.jar", List.of(words));
  }

  @Test
  void streamsAndStatusPassThroughInBothModes(@TempDir Path folder) throws Exception {
    String source =
        """
        #include <stdio.h>
        int main(int argc, char **argv) {
          int a, b;
          if (scanf("%d %d", &a, &b) != 2) return 1;
          printf("%s %.3f\\n", argv[1], (double) a / b);
          fputs("to stderr\\n", stderr);
          return a + b;
        }
        """;
    Path program = RiscV.compile(Files.writeString(folder.resolve("sum.c"), source), folder);
    Outcome qemu = RiscV.qemu(program, "--set").input("40 3").run();

    Outcome detailed = uniproc(program, "--set").input("40 3").run();
    Outcome functional = uniproc("--functional", program, "--set").input("40 3").run();

    for (Outcome outcome : List.of(detailed, functional)) {
      assertThat(outcome.stdout()).isEqualTo(qemu.stdout());
      assertThat(outcome.stderr()).startsWith(qemu.stderr());
      assertThat(outcome.status()).isEqualTo(43);
    }
    String instructions = functional.stderr().lines().toList().get(1);
    assertThat(instructions).startsWith("instructions");
    assertThat(detailed.stderr().lines()).contains(instructions);
  }

  @Test
  void quotaThatIgnoresARegionOfInterestSaysSo(@TempDir Path folder) throws Exception {
    String source = "#include <unistd.h>\nint main(void) { syscall(17228, 1); }";
    Path program = RiscV.compile(Files.writeString(folder.resolve("marks.c"), source), folder);

    assertThat(uniproc("--instructions=100", program).run().stderr())
        .contains("marks a region of interest");
    assertThat(uniproc(program).run().stderr()).doesNotContain("region");
  }

  @Test
  void l2PolicyTakesItsKeyAndPrintsItsCounters(@TempDir Path folder) throws Exception {
    String source = "int main(void) { for (volatile int i = 0; i < 1000; i++); }";
    Path program = RiscV.compile(Files.writeString(folder.resolve("loop.c"), source), folder);

    String printed =
        uniproc(
                "--set=l2.replacement=ucp",
                "--set=l2.ucp.period_cycles=100",
                "--functional-warmup=100",
                program)
            .run()
            .orFail()
            .stderr();

    assertThat(printed).containsMatch("l2.replacement.periods +[1-9]");
  }

  @ParameterizedTest
  @CsvSource({
    "--fast, unknown option --fast",
    "--warmup, --warmup needs a value",
    "--functional, name a program",
    "--set=l2.asoc=2 x, did you mean l2.assoc?",
    "pom.xml, not an ELF executable"
  })
  void mistakeGetsAMessageAndStatusTwo(String line, String message) {
    Outcome outcome = uniproc((Object[]) line.split(" ", -1)).run();

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }
}
