package dev.corelocal.benchmarks.trials;

import dev.corelocal.chip.spi.config.Experiment;
import dev.corelocal.engine.LongResponder;
import dev.corelocal.memory.spi.Interconnect;
import dev.corelocal.memory.spi.hierarchy.HierarchyLink;
import dev.corelocal.memory.spi.hierarchy.SharedLevels;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongToIntFunction;

/**
 * A chip with private L2s and no engine, which runs a {@link Window} at a time and times each part.
 * It needs a thread from {@link BareCore#newThread}.
 */
final class TimedChip {
  /** A core's work in one window that takes longer than this was interrupted by the host. */
  private static final long LONGEST_CORE_NANOS = 100_000;

  final int windowCycles;
  private final OtherCpu otherCpu;
  private final List<LongResponder> slices;
  private final List<List<BarePort.Request>> requestsBySlice = new ArrayList<>();
  private final List<BarePort> ports = new ArrayList<>();
  private final List<Measurement> measurements = new ArrayList<>();
  private long windows;

  TimedChip(Experiment experiment, OtherCpu otherCpu) throws IOException {
    this.otherCpu = otherCpu;
    Machine machine = experiment.machine();
    long hertz = experiment.l2Hertz();
    int cores = experiment.workloads().size();
    int blockBytes = Interconnect.blockBytesOf(experiment.cores());
    windowCycles = SharedLevels.portLatency(machine, hertz);
    slices = new SharedLevels(machine, hertz, cores, blockBytes).slices();
    slices.forEach(slice -> requestsBySlice.add(new ArrayList<>()));
    LongToIntFunction router = SharedLevels.routerOf(machine);
    while (ports.size() < cores) {
      BareCore core = new BareCore(ports.size(), unused -> {});
      BarePort port =
          new BarePort(core, it -> requestsBySlice.get(router.applyAsInt(it.value())).add(it));
      ports.add(port);
      L2Link link =
          new HierarchyLink(machine, hertz, port, windowCycles, () -> core.id, blockBytes);
      measurements.add(core.start(experiment, link));
    }
  }

  /**
   * Slices change CPUs with each window, so their times include the moving of their cache lines.
   */
  Window runWindow() {
    long end = ++windows * windowCycles;
    Window window =
        new Window(new long[ports.size()], new boolean[ports.size()], new long[slices.size()]);
    for (BarePort port : ports) {
      long collected = port.collected();
      window.coreNanos()[port.core.id] = Math.min(runUntil(port.core, end), LONGEST_CORE_NANOS);
      window.collects()[port.core.id] = port.collected() > collected;
    }
    Runnable serving = () -> Arrays.setAll(window.sliceNanos(), this::serve);
    if (windows % 2 == 0) {
      serving.run();
    } else {
      otherCpu.run(serving);
    }
    return window;
  }

  private long runUntil(BareCore core, long end) {
    core.enter();
    Measurement measurement = measurements.get(core.id);
    long startNanos = System.nanoTime();
    boolean running = true;
    while (running && core.time() < end) {
      running = measurement.step();
    }
    return System.nanoTime() - startNanos;
  }

  private long serve(int slice) {
    List<BarePort.Request> requests = requestsBySlice.get(slice);
    long startNanos = System.nanoTime();
    // The sort is stable, so ties stay in the order of the cores.
    requests.sort(Comparator.comparingLong(BarePort.Request::time));
    requests.forEach(request -> request.serve(slices.get(slice)));
    requests.clear();
    return System.nanoTime() - startNanos;
  }
}
