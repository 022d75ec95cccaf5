package dev.corelocal.uniproc.spi.program;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A name's spelling stays the same when the program's files move. */
class PortableNamesTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final List<String> PARTS = List.of("run", "data", "bin", "a:b", "100%", "x y");

  @TempDir Path folder;

  private static PortableNames namesIn(Path tree, String argument) {
    Path run = tree.resolve("run");
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new PortableNames(
        new Program(run.resolve("../bin/prog"), List.of(argument), List.of(), run),
        new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere));
  }

  @Test
  void anyNameInATreeMovesWithIt() throws IOException {
    Path before = folder.toRealPath().resolve("tree");
    Path after = folder.toRealPath().resolve("much/deeper/now");
    PortableNames first = namesIn(before, "../data");
    PortableNames second = namesIn(after, "../data");
    Random random = new Random(SEED);
    for (int trial = 0; trial < 200; trial++) {
      Path name = Path.of("");
      for (int depth = random.nextInt(4); depth > 0; depth--) {
        name = name.resolve(PARTS.get(random.nextInt(PARTS.size())));
      }
      String text = first.format(before.resolve(name));

      assertThat(second.format(after.resolve(name))).isEqualTo(text);
      assertThat(second.parse(text).toString()).isEqualTo(after.resolve(name).toString());
    }
  }

  @Test
  void fileBehindALinkIsFoundWhereTheLinkLeadsNow() throws IOException {
    Path tree = folder.toRealPath();
    Path link = Files.createDirectory(tree.resolve("run")).resolve("inputs");
    Files.createSymbolicLink(link, tree.resolve("old"));
    String text = namesIn(tree, "inputs").format(tree.resolve("old/a"));
    Files.delete(link);
    Files.createSymbolicLink(link, tree.resolve("new"));

    assertThat(namesIn(tree, "inputs").parse(text).toString()).isEqualTo(tree + "/new/a");
  }
}
