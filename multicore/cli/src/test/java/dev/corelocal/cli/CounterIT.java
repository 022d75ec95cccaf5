package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plugin reads from marked fields what a plain loop counts, interval by interval. */
class CounterIT {
  private static final int[] PERIODS = {1, 7, 100, 3};
  private static final int[] ENDS = {4950, 1234, 3000, 50};
  private static final int INTERVAL = 100;

  private static Path classes;

  /** Notes the steps of each core, and then the grants of the bus. */
  private record Recorder(List<Long> counts) implements Plugin {
    @Override
    public String name() {
      return "recorder";
    }

    @Override
    public IntervalListener start(ChipView chip) {
      return interval -> {
        chip.cores().forEach(core -> counts.add(core.count("steps")));
        counts.add(chip.count("bus.grants"));
      };
    }
  }

  @BeforeAll
  static void compile(@TempDir Path folder) {
    classes = Javac.compile("Counting", folder);
  }

  @ParameterizedTest
  @CsvSource({
    "SEQUENTIAL, true",
    "THREADS, true",
    "THREADS, false",
    "WORKERS, true",
    "AUTO, false"
  })
  void countsAreThoseOfAPlainLoop(Mode mode, boolean stepped) throws Exception {
    Recorder recorder = new Recorder(new ArrayList<>());
    Simulation simulation = new Simulation().mode(mode).hostThreads(2).pluginInterval(INTERVAL);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      for (int id = 0; id < ENDS.length; id++) {
        BooleanSupplier step =
            (BooleanSupplier)
                loader
                    .loadClass("Counting")
                    .getConstructors()[0]
                    .newInstance(PERIODS[id], ENDS[id]);
        simulation.addCore(
            stepped ? Core.stepping(step::getAsBoolean) : Core.running(() -> loop(step)));
      }
      simulation.addPlugin(recorder, Map.of()).run();
    }

    assertThat(recorder.counts()).isEqualTo(countsOfAPlainLoop());
  }

  private static void loop(BooleanSupplier step) {
    boolean goesOn = true;
    while (goesOn) {
      goesOn = step.getAsBoolean();
    }
  }

  private static List<Long> countsOfAPlainLoop() {
    List<Long> counts = new ArrayList<>();
    for (int start = 0; start < ENDS[0]; start += INTERVAL) {
      long grants = 0;
      for (int id = 0; id < ENDS.length; id++) {
        long steps = 0;
        for (int cycle = start; cycle < Math.min(start + INTERVAL, ENDS[id]); cycle++) {
          steps++;
          grants += cycle >= 250 && cycle % PERIODS[id] == 0 ? 1 : 0;
        }
        counts.add(steps);
      }
      counts.add(grants);
    }
    return counts;
  }
}
