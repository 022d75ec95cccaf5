package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The migration guide's simulator, as a release wove it, runs under today's {@code launch}. */
class WovenSimulatorIT extends AgainstEachRelease {
  enum Weaver {
    PROCESSOR,
    WEAVE_COMMAND
  }

  private static Path guide(String path) throws IOException {
    return Release.sample("migration-guide/" + path);
  }

  private Path weave(String step, Weaver weaver) throws IOException {
    return switch (weaver) {
      case PROCESSOR -> released.compile(guide(step), folder.resolve("classes"));
      case WEAVE_COMMAND -> released.weaveJar(guide(step), folder);
    };
  }

  /** Has two workers share three cores, on any host. */
  private Launch threeCores(Path classes, Object... options) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", classes, "--main", "tracesim.Simulator", "--host-threads=2"));
    for (String trace : List.of("loop", "sweep", "loop")) {
      arguments.add("--core='%s' 3000".formatted(guide("traces/" + trace + ".trace")));
    }
    return new Launch(folder, arguments);
  }

  @ParameterizedTest
  @EnumSource
  void sharedResourceGivesTheSameResultsInEveryMode(Weaver weaver) throws IOException {
    Launch launch = threeCores(weave("steps/5-workers", weaver));

    launch.assertGives(
        launch.on(released, "--mode sequential"),
        "--mode sequential",
        "--mode threads",
        "--mode auto",
        "--mode workers --step step",
        "--check --check-exactness");
  }

  @ParameterizedTest
  @EnumSource
  void portAndCountersGiveTheSameResultsAndIntervals(Weaver weaver) throws IOException {
    Path plugin = released.compile(guide("plugin"), folder.resolve("plugin"));
    Launch launch =
        threeCores(
            weave("steps/7-counters", weaver), "--port", "tracesim.L2.PORT", "--plugin", plugin);
    Results stepped = launch.on(released, "--mode sequential --step step");

    assertThat(stepped.read("intervals.csv")).contains("energy.watts");
    launch.assertGives(stepped, "--mode workers --step step");
    // Without --step a core is read at another place in its loop, so the intervals may differ.
    launch.assertGives(launch.on(released, "--mode sequential"), "--mode auto");
  }

  @Test
  void jarThatPatternsMarkedGivesTheSameResults() throws IOException {
    Path jar =
        released.weaveJar(
            guide("steps/2-audited"),
            folder,
            "--core-local=tracesim.**",
            "--shared=tracesim.Memory.levels",
            "--clock=tracesim.Simulator.cycle",
            "--shared-resource=tracesim.Memory.access");
    Launch launch = threeCores(jar);

    launch.assertGives(launch.on(released, "--mode sequential"), "--mode auto");
  }

  @Test
  void checkStillNamesAStaticThatWasLeftUnmarked() throws IOException {
    Path jar =
        released.weaveJar(
            guide("steps/2-audited"),
            folder,
            "--core-local=tracesim.Simulator",
            "--core-local=tracesim.Memory.levels");

    Outcome outcome =
        today.corelocal("launch", threeCores(jar).arguments(), "--check").in(folder).run();

    assertThat(outcome.stderr()).contains("tracesim.Memory.dramAccesses is shared");
    assertThat(outcome.status()).isEqualTo(1);
  }
}
