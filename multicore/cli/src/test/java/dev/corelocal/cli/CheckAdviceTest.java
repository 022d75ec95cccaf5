package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One mistake gives one finding, whose advice can be followed. */
class CheckAdviceTest {
  @TempDir static Path folder;
  private static SampleSimulator causes;

  @BeforeAll
  static void compile() {
    causes = SampleSimulator.compile(folder, "Causes", "PrivateL2");
  }

  private static Outcome check(SampleSimulator simulator, String argument) {
    return simulator.launch("--check", argument, argument);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $Flag.value    | Mark Causes$Flag.value @CoreLocal, or use it
          $Unit.queue    | Mark Causes$Unit.queue @CoreLocal, or use it
          $Register.R0   | So are Causes$Register.R1, Causes$Register.R2, Causes$Register.R3.
          $Aliases.first | Cores also reach it through Causes$Aliases.second.
          .marked        | @Shared orders nothing.
          .semaphore     | Mark Causes.semaphore @CoreLocal.
          .latch         | Mark Causes.latch @CoreLocal.
          .phaser        | Mark Causes.phaser @CoreLocal.
          .queue         | Mark Causes.queue @CoreLocal
          .signal        | Mark Causes.signal @CoreLocal.
          """)
  void eachCauseIsOneFinding(String field, String advice) {
    Outcome outcome = check(causes, field.substring(1));

    assertThat(SampleSimulator.headlines(outcome))
        .containsExactly("Causes" + field + " is shared outside a shared resource");
    assertThat(outcome.stderr()).contains(advice);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void lockThatCoresOnlyTakeIsNoFinding() {
    assertThat(check(causes, "lock").orFail().stderr()).isEmpty();
  }

  @Campaign
  @ParameterizedTest
  @ValueSource(
      strings = {"Tables.COUNTS", "Register.R0", "Flag.value", "Unit.queue", "Aliases.first"})
  void commandThatAFindingInAJarGivesMendsIt(String argument, @TempDir Path own) {
    Path jar = own.resolve("library.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "-cf", jar.toString(), "-C", causes.classes().toString(), ".");
    String advice = check(new SampleSimulator("Causes", jar, own), argument).stderr().strip();
    Path woven = own.resolve("woven.jar");

    String command = advice.substring(advice.indexOf("corelocal weave ")).replace("'", "");
    Cli.run(Stream.of(command.replace("woven.jar", woven.toString()).split(" ")).skip(1).toArray())
        .orFail();

    assertThat(check(new SampleSimulator("Causes", woven, own), argument).orFail().stderr())
        .isEmpty();
  }

  @Test
  void resourceThatChangesOnlyTheCoresOwnCacheGetsTheOnlyWarning() {
    SampleSimulator privateL2 = causes.sibling("PrivateL2");

    Outcome outcome = check(privateL2, "a").orFail();

    assertThat(outcome.stderr().lines().toList())
        .isEqualTo(
            List.of(
                "corelocal: warning: the shared resource PrivateL2$Cache.access reaches nothing that cores share",
                "  each core changes its own copy at PrivateL2$Cache.access"
                    + privateL2.line("own"),
                "  To share it, put @Shared on the static method that builds it, or on the field that holds it."));
  }

  @Test
  void plainLaunchWarnsOfSuchAResourceWhereTheCodeProvesIt(@TempDir Path own) {
    SampleSimulator ownL2 = SampleSimulator.compile(own, "OwnL2");

    Outcome outcome = ownL2.launch("--mode workers", "a", "b").orFail();

    assertThat(SampleSimulator.headlines(outcome))
        .containsExactly(
            "warning: the shared resource OwnL2$Cache.access reaches nothing that cores share");
    assertThat(outcome.stderr()).contains("OwnL2$Cache.access" + ownL2.line("own"));
  }
}
