package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulators that javac never saw, woven and then launched. */
class WeaveIT {
  @TempDir Path folder;

  private void launch(Path woven, String main, String first, String second) {
    Cli.launcher(
            "launch", "-cp", woven, "--main", main, "--out", "out", "--core", first, "--core",
            second)
        .in(folder)
        .run()
        .orFail();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.1", "1.4", "1.6", "17"})
  void unmarkedClassesOfAnyAgeArePortedByPatterns(String version) throws Exception {
    Path classes = Ecj.compile("antique/Antique", version, folder);
    Path woven = folder.resolve("woven.jar");
    String rules =
        "--core-local antique.** --shared **.Bus --clock **.cycle"
            + " --shared-resource antique.Antique.Bus.take";

    Cli.run(
            Stream.concat(Stream.of("weave", classes, "--out", woven), Stream.of(rules.split(" ")))
                .toArray())
        .orFail();
    launch(woven, "antique.Antique", "9", "4");

    List<String> steps = List.of("9", "4");
    for (int id = 0; id < steps.size(); id++) {
      Command alone =
          Command.of(Tools.jdk("java"), "-cp", classes, "antique.Antique", steps.get(id));
      assertThat(Files.readString(folder.resolve("out/core" + id + ".stdout")))
          .isEqualTo(alone.run().orFail().stdout());
    }
    assertThat(Files.readAllLines(folder.resolve("out/core1.stderr")))
        .isEqualTo(List.of("1", "3", "5", "7"));
  }

  @Test
  void marksThatEclipsesCompilerKeptNeedNoPattern() throws Exception {
    Path woven = folder.resolve("woven");

    Cli.run("weave", Ecj.compile("Toy", "17", folder), "--out", woven).orFail();
    launch(woven, "Toy", "a 2 4", "b 3 3");

    assertThat(Files.readAllLines(folder.resolve("out/core1.stdout")))
        .isEqualTo(List.of("1 0 b", "3 3 b"));
  }
}
