package dev.corelocal.cli;

import com.google.common.io.MoreFiles;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A folder with a plan, and {@code out} for its results. */
record SweepStudy(Path folder) {
  /** Writes the plan, with a short quota on its first line. */
  Path plan(String text) throws IOException {
    return Files.writeString(folder.resolve("plan.toml"), "run.instructions = \"5k\"\n" + text);
  }

  Outcome sweep(String text, Object... options) throws IOException {
    List<Object> words = new ArrayList<>(List.of("sweep", plan(text), "--out", out()));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  Path out() {
    return folder.resolve("out");
  }

  String results() throws IOException {
    return Files.readString(out().resolve("results.csv"));
  }

  List<String> column(String name) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(results(), format)) {
      return rows.stream().map((CSVRecord row) -> row.get(name)).toList();
    }
  }

  /** Returns each finished job's {@code host.json}, whose times no second run would repeat. */
  Map<Path, String> finished() throws IOException {
    Map<Path, String> runs = new TreeMap<>();
    if (Files.isDirectory(out().resolve("jobs"))) {
      for (Path job : MoreFiles.listFiles(out().resolve("jobs"))) {
        if (Files.exists(job.resolve("result"))) {
          runs.put(job, Files.readString(job.resolve("result/host.json")));
        }
      }
    }
    return runs;
  }
}
