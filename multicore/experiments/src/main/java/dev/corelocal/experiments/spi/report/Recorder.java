package dev.corelocal.experiments.spi.report;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plugin that records one run. It is not thread-safe. */
public final class Recorder implements Plugin {
  /** The name of the file that holds every interval. */
  public static final String FILE_NAME = "intervals.csv";

  private final Writer csv;
  private @Nullable Timeline timeline;

  /**
   * Creates a recorder, to be added after all other plugins so that it sees their series.
   *
   * @param csv where the file is streamed. The caller closes it
   */
  public Recorder(Writer csv) {
    this.csv = csv;
  }

  /** Adds a new recorder to a simulation that has all its other plugins. */
  public static Recorder watching(Simulation simulation, Writer csv) {
    Recorder recorder = new Recorder(csv);
    simulation.addPlugin(recorder, Map.of());
    return recorder;
  }

  @Override
  public String name() {
    return "corelocal-recorder";
  }

  @Override
  public IntervalListener start(ChipView chip) throws IOException {
    List<MemoryColumn> memoryColumns = MemoryColumn.of(chip.cores().get(0));
    Sampler sampler = new Sampler(chip, memoryColumns);
    IntervalRows rows = new IntervalRows(csv, memoryColumns, chip.series());
    Timeline thinned = new Timeline(chip.cores().size(), chip.series());
    timeline = thinned;
    List<String> names = chip.cores().stream().map(core -> "core" + core.id()).toList();
    return interval -> {
      sampler.beginInterval();
      rows.beginInterval(interval);
      thinned.beginInterval(interval);
      for (CoreView core : chip.cores()) {
        Sample sample = sampler.of(core);
        rows.write(names.get(core.id()), sample);
        thinned.addCore(core.id(), core.isRunning(), sample);
      }
      Sample whole = sampler.ofChip();
      rows.write("chip", whole);
      thinned.addChip(whole);
    };
  }

  Timeline timeline() {
    return requireNonNull(timeline, "the recorder was in no run");
  }
}
