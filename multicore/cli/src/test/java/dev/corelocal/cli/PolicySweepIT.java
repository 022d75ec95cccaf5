package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Range;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's policy with a key and counters, built outside the checkout and swept as it says. */
@Campaign
class PolicySweepIT {
  @TempDir static Path folder;

  private static List<String> manualsBlocks(String language) throws Exception {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Cli.root().resolve("docs/policies.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @BeforeAll
  static void buildJar() throws Exception {
    String classPath = Cli.launcher("classpath").run().orFail().stdout().strip();
    List<String> words =
        new ArrayList<>(List.of("-cp", classPath, "-processorpath", classPath, "-d", "classes"));
    for (String source : manualsBlocks("java")) {
      String file = source.replaceFirst("(?s).*public class (\\w+).*", "$1.java");
      Files.writeString(folder.resolve(file), source);
      words.add(file);
    }
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    Command.of(tools.resolve("javac"), words).in(folder).run().orFail();
    Command.of(tools.resolve("jar"), "cf", "my.jar", "-C", "classes", ".")
        .in(folder)
        .run()
        .orFail();
  }

  @ParameterizedTest
  @CsvSource({"modern, l2, 1", "server, l3, 8"})
  void eachPointBypassesAsItsKeySays(String preset, String level, int slices) throws Exception {
    String plan = manualsBlocks("toml").get(0).replace("server", preset).replace("l3", level);
    Files.writeString(folder.resolve("plan.toml"), plan);

    Cli.launcher("sweep", "plan.toml", "--out", level).in(folder).run().orFail();

    List<String> rows = Files.readAllLines(folder.resolve(level).resolve("results.csv"));
    List<String> columns = List.of(rows.get(0).split(",", -1));
    List<Long> keys = new ArrayList<>();
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      long oneIn = Long.parseLong(cells[columns.indexOf(level + ".thrifty.one_in")]);
      long offers = Long.parseLong(cells[columns.indexOf("chip." + level + ".replacement.offers")]);
      long bypasses =
          Long.parseLong(cells[columns.indexOf("chip." + level + ".replacement.bypasses")]);
      assertThat(offers).isGreaterThan(0);
      // Each slice's instance counts for itself, and rounds down.
      assertThat(offers - bypasses).isIn(Range.closed(offers / oneIn - slices + 1, offers / oneIn));
      keys.add(oneIn);
    }
    // Each point has a row for each core.
    assertThat(keys).containsExactly(1L, 1L, 2L, 2L, 8L, 8L).inOrder();
  }
}
