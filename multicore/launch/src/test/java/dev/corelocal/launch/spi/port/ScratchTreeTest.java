package dev.corelocal.launch.spi.port;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTreeTest {
  @TempDir Path top;

  @BeforeEach
  void createFiles() throws IOException {
    Files.createDirectories(top.resolve("work/logs"));
    Files.createDirectories(top.resolve("data"));
    for (String name :
        new String[] {"work/logs/run.log", "work/sim.cfg", "data/trace", "data/old.txt"}) {
      Files.writeString(top.resolve(name), "mine");
    }
    Files.createSymbolicLink(top.resolve("work/up"), top);
  }

  private ScratchTree newTree(String... words) throws IOException {
    return new ScratchTree(
        top.resolve("work/port/scratch"),
        top.resolve("work"),
        List.of(words),
        top.resolve("work/port"));
  }

  private String read(String name) throws IOException {
    return Files.readString(top.resolve(name));
  }

  @Test
  void eachRunReadsTheUsersFilesAndWritesOnlyItsOwn() throws IOException {
    try (ScratchTree scratch = newTree()) {
      Path work = scratch.enter();
      assertThat(Files.readString(work.resolve("../data/trace"))).isEqualTo("mine");
      Files.writeString(work.resolve("logs/run.log"), " and more", APPEND);
      Files.writeString(work.resolve("stats.txt"), "new");
      Files.delete(work.resolve("sim.cfg"));
      scratch.moveWrittenFilesTo(top.resolve("kept"));

      assertThat(scratch.enter().toFile().list())
          .asList()
          .containsExactly("logs", "port", "sim.cfg", "up");
      assertThat(Files.readString(work.resolve("logs/run.log"))).isEqualTo("mine");
    }

    assertThat(read("work/logs/run.log")).isEqualTo("mine");
    assertThat(read("work/sim.cfg")).isEqualTo("mine");
    assertThat(read("data/trace")).isEqualTo("mine");
    assertThat(Files.exists(top.resolve("work/stats.txt"))).isFalse();
    assertThat(read("kept/logs/run.log")).isEqualTo("mine and more");
    try (Stream<Path> kept = Files.list(top.resolve("kept"))) {
      assertThat(kept).containsExactly(top.resolve("kept/logs"), top.resolve("kept/stats.txt"));
    }
  }

  @Test
  void filesThatArgumentsNameOutsideTheWorkingFolderAreSafeToo() throws IOException {
    String option = "--stats=" + top.resolve("data/new.txt");
    try (ScratchTree scratch = newTree(option, "../data/old.txt")) {
      String absolute = scratch.argumentFor(option);
      String relative = scratch.argumentFor("../data/old.txt");
      Path work = scratch.enter();

      Files.writeString(work.resolve(absolute.substring("--stats=".length())), "new");
      Files.writeString(work.resolve(relative), "new");
    }

    assertThat(read("data/old.txt")).isEqualTo("mine");
    assertThat(Files.exists(top.resolve("data/new.txt"))).isFalse();
  }

  @Test
  void otherArgumentsStayAsTheyAre() throws IOException {
    try (ScratchTree scratch = newTree()) {
      for (String word :
          new String[] {"", "500", "ways=8", "/", "/dev/null", "/v", "/no/such/top"}) {
        assertThat(scratch.argumentFor(word)).isEqualTo(word);
      }
    }
  }
}
