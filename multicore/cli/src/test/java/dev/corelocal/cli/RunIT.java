package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.chip.spi.workload.BuiltInPrograms;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jars, through the launcher, from a folder of the user's. */
@Campaign
class RunIT {
  private static final List<String> REGION =
      List.of("--fast-forward", "1M", "--warmup", "20k", "--instructions", "100k");

  @TempDir Path folder;

  private Command run(String out, Object... options) {
    List<Object> words = new ArrayList<>(List.of("run", "--out", out));
    words.addAll(REGION);
    words.addAll(List.of(options));
    words.addAll(BuiltInPrograms.NAMES);
    return Cli.launcher(words.toArray()).in(folder);
  }

  private String stats(String out) throws Exception {
    return Files.readString(folder.resolve(out).resolve("stats.json"));
  }

  @Test
  void statsAreTheSameBytesInEveryExactModeAndLocale() throws Exception {
    run("sequential", "--mode", "sequential").run().orFail();
    run("threads", "--mode", "threads").run().orFail();
    run("workers", "--mode", "workers", "--host-threads", 3)
        .env("CORELOCAL_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG")
        .run()
        .orFail();

    assertThat(stats("threads")).isEqualTo(stats("sequential"));
    assertThat(stats("workers")).isEqualTo(stats("sequential"));
    assertThat(Cli.json(folder.resolve("workers/host.json")).get("hostThreads").asInt())
        .isEqualTo(3);
  }

  @Test
  void statsAreTheSameBytesOnJdk25() throws Exception {
    run("other").env("JAVA_HOME", Tools.jdk25Home()).run().orFail();
    run("this", "--mode", "sequential").run().orFail();

    assertThat(Cli.json(folder.resolve("other/host.json")).get("java").asText()).startsWith("25");
    assertThat(stats("other")).isEqualTo(stats("this"));
  }

  @Test
  void independentCoresEqualThePlainUniprocessorJar() throws Exception {
    Path jar = Cli.root().resolve("legacy-uniproc/target/uniproc.jar");
    try (JarFile file = new JarFile(jar.toFile())) {
      assertThat(file.stream().filter(entry -> entry.getName().contains("holders"))).isEmpty();
    }
    run("out", "--mode", "independent").run().orFail();

    for (JsonNode core : Cli.json(folder.resolve("out/stats.json")).get("cores")) {
      Path program = BuiltInPrograms.extract(core.get("workload").asText(), folder);
      String printed = Command.of(Tools.jdk("java"), "-jar", jar, REGION, program).run().stderr();
      List<String> counters = printed.lines().filter(line -> line.matches("\\S+ +\\d+")).toList();
      assertThat(counters.size()).isGreaterThan(10);
      for (String counter : counters) {
        String[] words = counter.split(" +", -1);
        assertWithMessage("%s of %s", words[0], program)
            .that(core.at("/" + words[0].replace('.', '/')).asText())
            .isEqualTo(words[1]);
      }
    }
  }
}
