package dev.corelocal.compatibility;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's plugin and policies, compiled against a release, run on today's chip. */
class CompiledExtensionsIT extends AgainstEachRelease {
  /** The L2 is small, so that even this short run evicts lines. */
  private static final List<String> RUN =
      List.of("run", "--instructions=20k", "--set=l2.size=16KiB", "sort", "graph");

  @Test
  void pluginGivesTheSameTotalsAndSeries() throws IOException {
    Path plugin = released.compile(Release.sample("examples/Meter.java"), folder.resolve("meter"));

    Results expected = Results.of(released, folder, RUN, "--plugin", plugin);

    assertThat(expected.read("intervals.csv")).contains("meter.watts");
    Results.of(today, folder, RUN, "--plugin", plugin).assertSameAs(expected, "the plugin's run");
  }

  @Test
  void replacementPolicyPrefetcherAndBranchPredictorGiveTheSameResults() throws IOException {
    Path sources = Files.createDirectory(folder.resolve("sources"));
    for (String source : Page.blocks(Release.sample("docs/policies.md").toString(), "java")) {
      String name = source.replaceFirst("(?s).*public class (\\w+).*", "$1");
      Files.writeString(sources.resolve(name + ".java"), source);
    }
    List<String> policies =
        List.of(
            "--plugin=" + released.compile(sources, folder.resolve("policies")),
            "--set=l2.replacement=fifo",
            "--set=l2.prefetcher=buddy_line",
            "--set=branch.predictor=last_outcome");

    Results.of(today, folder, RUN, policies)
        .assertSameAs(Results.of(released, folder, RUN, policies), "the policies' run");
  }
}
