package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A small simulator, marked, built with plain javac, and started with {@code corelocal launch}. */
class LaunchIT {
  private static final int[] PERIODS = {3, 2, 6, 1, 7};
  private static final int[] LAST_CYCLES = {9000, 40, 20_000, 0, 3000};

  @TempDir Path folder;

  private Command launch(Path classes, String mode, String... endings) {
    List<Object> words =
        new ArrayList<>(List.of("launch", "-cp", classes, "--main", "Toy", "--mode", mode));
    words.addAll(List.of("--out", "out"));
    for (int id = 0; id < PERIODS.length; id++) {
      String ending = id < endings.length ? endings[id] : "";
      words.add("--core");
      words.add("'core %s' %s %s %s".formatted(id, PERIODS[id], LAST_CYCLES[id], ending));
    }
    return Cli.launcher(words.toArray()).in(folder);
  }

  private void assertEnteredInOrder() throws Exception {
    List<List<String>> expected = new ArrayList<>();
    for (int id = 0; id < PERIODS.length; id++) {
      expected.add(new ArrayList<>());
    }
    int ticket = 0;
    for (int cycle = 0; cycle <= 20_000; cycle++) {
      for (int id = 0; id < PERIODS.length; id++) {
        if (cycle <= LAST_CYCLES[id] && cycle % PERIODS[id] == 0) {
          expected.get(id).add(ticket++ + " " + cycle + " core " + id);
        }
      }
    }
    for (int id = 0; id < PERIODS.length; id++) {
      assertThat(Files.readAllLines(folder.resolve("out/core" + id + ".stdout")))
          .isEqualTo(expected.get(id));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "threads", "workers", "sequential"})
  void sharedMethodIsEnteredByCycleAndThenCoreId(String mode) throws Exception {
    launch(Javac.compile("Toy", folder), mode).run().orFail();

    assertEnteredInOrder();
  }

  @Test
  void orderHoldsWhenBuiltAndRunOnJdk25() throws Exception {
    Path jdk = Tools.jdk25Home();

    launch(Javac.compile(jdk, "Toy", folder), "auto").env("JAVA_HOME", jdk).run().orFail();

    assertEnteredInOrder();
  }

  @Test
  void coresThatThrowOrExitEndAlone() throws Exception {
    Files.writeString(folder.resolve("input"), "for core 2");

    Outcome outcome = launch(Javac.compile("Toy", folder), "auto", "3", "throw", "< input").run();

    assertEnteredInOrder();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("core 0 exited with 3");
    assertThat(outcome.stderr()).contains("core 1 threw java.lang.ArithmeticException: as asked");
    assertThat(Files.readString(folder.resolve("out/core1.stderr"))).contains("at Toy.main");
    assertThat(Files.readString(folder.resolve("out/core2.stderr"))).isEqualTo("for core 2");
  }

  @Test
  void coreSeesWhatAJvmOfItsOwnWould() throws Exception {
    Path plain = Javac.compile("Surroundings", folder.resolve("plain"), "-proc:none");
    Path woven = Javac.compile("Surroundings", folder);
    List<String> endings = List.of("return", "exit", "halt", "throw");
    List<Object> words = new ArrayList<>(List.of("launch", "-cp", woven, "--main", "Surroundings"));
    endings.forEach(ending -> words.addAll(List.of("--core", ending)));
    words.addAll(List.of("--out", "out"));

    Cli.launcher(words.toArray()).in(folder).run();

    for (int id = 0; id < endings.size(); id++) {
      Outcome solo =
          Command.of(Tools.jdk("java"), "-cp", plain, "Surroundings", endings.get(id)).run();
      assertThat(solo.stdout()).startsWith("main true");
      assertThat(Files.readString(folder.resolve("out/core" + id + ".stdout")))
          .isEqualTo(solo.stdout());
    }
  }

  @Test
  void plainBuildRunsAloneAndIsRefusedAsCores() {
    Path classes = Javac.compile("Toy", folder, "-Acorelocal.enabled=false");

    Outcome alone = Command.of(Tools.jdk("java"), "-cp", classes, "Toy", "solo", 2, 2).run();
    Outcome launched = launch(classes, "auto").run();

    assertThat(alone.stdout()).isEqualTo("0 0 solo\n1 2 solo\n");
    assertThat(launched.status()).isEqualTo(2);
    assertThat(launched.stderr()).contains("[CoreLocalUnwoven]");
  }
}
