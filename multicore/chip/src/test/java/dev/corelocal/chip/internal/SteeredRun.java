package dev.corelocal.chip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.chip.results.ChipResult;
import dev.corelocal.chip.results.CoreReport;
import dev.corelocal.chip.spi.config.AtEnd;
import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.spi.CoreOutputs;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * A run under a plugin that may give orders, and that notes where instructions commit.
 *
 * @param outputs what each workload printed
 * @param byCore how many instructions each core committed
 */
record SteeredRun(ChipResult result, List<String> outputs, List<Long> byCore) {
  /** Returns a chip of equal cores that runs whole programs. */
  static Experiment chip(int cores, Map<String, String> settings, String... commands)
      throws Exception {
    Experiment filled = Experiments.of(settings, Region.WHOLE, List.of(commands));
    return on(Collections.nCopies(cores, filled.machine()), filled, Region.WHOLE, AtEnd.STOP);
  }

  static Experiment on(List<Machine> cores, Experiment base, Region region, AtEnd atEnd) {
    return new Experiment(base.machine(), base.l2Hertz(), cores, base.workloads(), region, atEnd);
  }

  static SteeredRun of(Experiment experiment) throws Exception {
    return of(experiment, Mode.SEQUENTIAL, (cores, interval) -> {});
  }

  /** Runs it, and calls {@code orders} with the cores and the count of intervals so far. */
  static SteeredRun of(Experiment experiment, Mode mode, ObjIntConsumer<List<CoreView>> orders)
      throws Exception {
    List<Long> byCore = new ArrayList<>(Collections.nCopies(experiment.cores().size(), 0L));
    Plugin plugin =
        new Plugin() {
          private int intervals;

          @Override
          public String name() {
            return "steer";
          }

          @Override
          public IntervalListener start(ChipView chip) {
            return interval -> {
              for (CoreView core : chip.cores()) {
                byCore.set(core.id(), byCore.get(core.id()) + core.count("instructions"));
              }
              orders.accept(chip.cores(), ++intervals);
            };
          }
        };
    List<ByteArrayOutputStream> streams =
        Stream.generate(ByteArrayOutputStream::new).limit(experiment.workloads().size()).toList();
    CoreOutputs outputs =
        (id, stream) -> stream.equals("stdout") ? streams.get(id) : OutputStream.nullOutputStream();
    Experiments.Setup setup = Experiments.chip(experiment, mode, 2);
    setup.simulation().addPlugin(plugin, Map.of()).pluginInterval(5000);
    ChipResult result = setup.run(outputs, stepper -> stepper);
    return new SteeredRun(
        result, streams.stream().map(out -> out.toString(UTF_8)).toList(), byCore);
  }

  CoreReport program(int id) {
    return result.cores().get(id);
  }
}
