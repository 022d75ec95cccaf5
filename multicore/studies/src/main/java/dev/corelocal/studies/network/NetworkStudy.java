package dev.corelocal.studies.network;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.CoreResult;
import dev.corelocal.engine.LongPort;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import java.util.List;
import java.util.stream.IntStream;

/** All that decides the simulated results of a run of simple cores on an interconnect. */
public record NetworkStudy(Traffic traffic, Interconnect interconnect, long cycles) {
  /** What each core did, by id, and how the host ran it. */
  public record Result(List<CoreCounts> cores, RunResult host) {
    /** Returns the sums over the cores. */
    public CoreCounts total() {
      return cores.stream().reduce(CoreCounts.NONE, CoreCounts::plus);
    }
  }

  /**
   * Runs the study on an empty simulation. In {@link Mode#INDEPENDENT} there is no interconnect,
   * and every access takes two hops.
   */
  public Result runOn(Simulation simulation) throws InterruptedException {
    List<SimpleCore> cores = newCores();
    newNodes(simulation, cores).forEach(node -> simulation.addCore(Core.stepping(node)));
    RunResult run = simulation.run();
    for (CoreResult core : run.cores()) {
      if (core.failure().isPresent()) {
        throw new IllegalStateException("a core failed", core.failure().get());
      }
    }
    return new Result(cores.stream().map(SimpleCore::counts).toList(), run);
  }

  /** Returns the cores as they are at cycle 0. */
  public List<SimpleCore> newCores() {
    return IntStream.range(0, traffic.cores()).mapToObj(id -> new SimpleCore(id, traffic)).toList();
  }

  private List<? extends Node> newNodes(Simulation simulation, List<SimpleCore> cores) {
    int hopCycles = interconnect.hopCycles();
    LongPort port;
    if (simulation.mode() == Mode.INDEPENDENT) {
      port = LongPort.concurrent(2L * hopCycles, (core, time, home) -> time + 2L * hopCycles);
    } else if (interconnect instanceof Interconnect.Monolithic monolithic) {
      // A reply takes a hop each way, so no core needs its answer sooner.
      port =
          LongPort.replicated(
              2L * hopCycles, () -> new QueueModel(cores.size(), hopCycles, monolithic.width()));
    } else {
      return RingNode.ring(simulation, cores, hopCycles, cycles);
    }
    simulation.addPort(port);
    return cores.stream().map(core -> new PortNode(core, port, cycles)).toList();
  }
}
