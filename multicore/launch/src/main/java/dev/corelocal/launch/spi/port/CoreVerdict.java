package dev.corelocal.launch.spi.port;

import com.google.common.base.Ascii;
import dev.corelocal.launch.spi.port.OutputComparison.Difference;
import dev.corelocal.processor.spi.marks.Mark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Whether a core behaved as the unmodified program does in a JVM of its own. */
final class CoreVerdict {
  /** A larger file that is not the same to the byte is not searched for lines that vary. */
  private static final long LARGEST_TEXT_BYTES = 64 << 20;

  private static final int LONGEST_QUOTE = 160;

  private final CoreOutput alone;
  private final List<String> differences = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private int varyingLines;

  /** Compares a core with two runs of the program, which may be one and the same. */
  CoreVerdict(CoreOutput alone, CoreOutput again, CoreOutput core, boolean readsHostClock)
      throws IOException {
    this.alone = alone;
    if (core.status().isEmpty()) {
      differences.add("it did not end");
      return;
    }
    if (!core.status().equals(alone.status()) && !core.status().equals(again.status())) {
      differences.add(
          "its exit status is %s, not %s"
              .formatted(core.status().getAsInt(), alone.status().orElseThrow()));
    }
    for (Map.Entry<String, Path> file : alone.files().entrySet()) {
      Path second = again.files().get(file.getKey());
      Path actual = core.files().get(file.getKey());
      if (second != null && actual == null) {
        differences.add("it did not write " + file.getKey());
      } else if (second != null && actual != null) {
        note(compare(file.getValue(), second, actual, readsHostClock), actual);
      }
    }
  }

  private OutputComparison compare(Path first, Path second, Path actual, boolean readsHostClock)
      throws IOException {
    if (Files.mismatch(first, actual) < 0) {
      return OutputComparison.SAME;
    }
    if (Math.max(Files.size(first), Files.size(actual)) > LARGEST_TEXT_BYTES) {
      differences.add(
          "%s differs from %s at byte %s".formatted(actual, first, Files.mismatch(first, actual)));
      return OutputComparison.SAME;
    }
    return OutputComparison.of(
        CoreOutput.linesOf(first),
        CoreOutput.linesOf(second),
        CoreOutput.linesOf(actual),
        readsHostClock);
  }

  private void note(OutputComparison comparison, Path actual) {
    varyingLines += comparison.varyingLines();
    comparison.doubts().forEach(doubt -> doubts.add(describe(doubt, actual)));
    comparison.difference().ifPresent(found -> differences.add(describe(found, actual)));
  }

  private static String describe(Difference difference, Path actual) {
    return "%s has %s where the program alone has %s"
        .formatted(actual, quoted(difference.actual()), quoted(difference.expected()));
  }

  private static String quoted(@Nullable String line) {
    if (line == null) {
      return "no more lines";
    }
    String text = CoreOutput.decoded(line).strip().replaceAll("\\p{Cntrl}+", " ");
    return "'" + Ascii.truncate(text, LONGEST_QUOTE, "...") + "'";
  }

  boolean isSame() {
    return differences.isEmpty();
  }

  /** Returns whether the core printed the engine's error about a mark, where it first differs. */
  boolean blames(Mark mark) {
    return differences.stream().anyMatch(difference -> difference.contains(mark.toString()));
  }

  /** Returns the status of the program alone. */
  int statusAlone() {
    return alone.status().orElseThrow();
  }

  /** Returns the lines that differ, but probably only because they time the host. */
  List<String> doubts() {
    return doubts;
  }

  /** Returns the rest of a sentence that starts with the core. */
  String describe() {
    if (!isSame()) {
      return "differs from a JVM of its own:\n    " + String.join("\n    ", differences);
    }
    int files = alone.files().size() - 2;
    return "equals a JVM of its own: stdout, stderr%s and exit status %s.%s"
        .formatted(
            files == 0 ? "" : ", " + Wording.count(files, "file"),
            statusAlone(),
            varyingLines == 0
                ? ""
                : " Left out: %s that the program itself varies from run to run."
                    .formatted(Wording.count(varyingLines, "line")));
  }
}
