package dev.corelocal.experiments.spi.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.engine.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code host.json}: all that may differ between two runs of the same inputs. */
public final class HostFile {
  /** The file's name. */
  public static final String NAME = "host.json";

  /** The member that lists what a run's plugins have left in its folder. */
  public static final String PLUGIN_FILES = "pluginFiles";

  private static final int FORMAT = 1;
  private static final int MOST_FRAMES = 10;

  private HostFile() {}

  /** Returns the members that every run has. */
  public static Json of(RunResult run) {
    return new Json()
        .put("format", FORMAT)
        .put("mode", run.mode().toString())
        .put("scheduler", run.scheduler().toString())
        .put("hostThreads", run.hostThreads())
        .put("hostCpus", Runtime.getRuntime().availableProcessors())
        .put("java", Runtime.version().toString())
        .put("wallSeconds", seconds(run.wallTime()))
        .put("simulatingSeconds", seconds(run.simulatingTime()))
        .put("waitingSeconds", seconds(run.waitingTime()))
        .put("serialSeconds", seconds(run.serialTime()))
        .put("threadHandOvers", handOvers(run.threadHandOvers()));
  }

  private static Json handOvers(Map<String, Long> waitsByFrame) {
    List<Json> frames =
        waitsByFrame.entrySet().stream()
            .limit(MOST_FRAMES)
            .map(entry -> new Json().put("frame", entry.getKey()).put("waits", entry.getValue()))
            .toList();
    return new Json()
        .put("waits", waitsByFrame.values().stream().mapToLong(Long::longValue).sum())
        .put("frames", frames);
  }

  /** Returns the members for a run that simulated this many instructions. */
  public static Json of(RunResult run, long instructions) {
    return of(run)
        .put("simulatedInstructions", instructions)
        .put("mips", instructions / seconds(run.wallTime()) / 1e6);
  }

  /** Returns the members for a run of the RISC-V chip. */
  public static Json of(ChipResult result) {
    return of(result.simulation(), result.simulatedInstructions());
  }

  /**
   * Returns the members for several runs of the chip that have shared the host.
   *
   * @param runs at least one. The first names the mode and the scheduler
   */
  public static Json of(List<ChipResult> runs, int hostThreads, Duration wallTime) {
    Duration simulating = Duration.ZERO;
    Duration serial = Duration.ZERO;
    long instructions = 0;
    for (ChipResult run : runs) {
      simulating = simulating.plus(run.simulation().simulatingTime());
      serial = serial.plus(run.simulation().serialTime());
      instructions += run.simulatedInstructions();
    }
    Duration waiting = wallTime.multipliedBy(hostThreads).minus(simulating).minus(serial);
    return of(runs.get(0))
        .put("hostThreads", hostThreads)
        .put("wallSeconds", seconds(wallTime))
        .put("simulatingSeconds", seconds(simulating))
        .put("waitingSeconds", Math.max(0, seconds(waiting)))
        .put("serialSeconds", seconds(serial))
        .put("simulatedInstructions", instructions)
        .put("mips", instructions / seconds(wallTime) / 1e6);
  }

  /** Returns the names that a folder's file lists as its plugins', or none if it cannot be read. */
  static Set<String> pluginFilesIn(Path folder) {
    Set<String> names = new HashSet<>();
    Path file = folder.resolve(NAME);
    if (Files.isRegularFile(file)) {
      try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
        while (parser.nextToken() != null) {
          if (parser.hasToken(JsonToken.VALUE_STRING)
              && parser.getParsingContext().pathAsPointer().matchProperty(PLUGIN_FILES) != null) {
            names.add(parser.getText());
          }
        }
      } catch (IOException notARunsOwn) {
        return Set.of();
      }
    }
    return names;
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}
