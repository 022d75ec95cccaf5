package dev.corelocal.engine;

import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.scheduling.IntervalAction;
import java.util.List;

/** The parts of a chip, as a simulation had them when it was run. */
record ChipDescription(
    List<Core> cores,
    List<PortDefinition> ports,
    List<Link<?>> links,
    List<IntervalAction> intervals,
    long hertz,
    PluginPlan plugins) {
  ChipDescription {
    cores = List.copyOf(cores);
    ports = List.copyOf(ports);
    links = List.copyOf(links);
    intervals = List.copyOf(intervals);
  }

  /** Throws if the chip is incomplete, or has a part that the mode cannot run. */
  void checkRunsIn(Mode mode) {
    if (cores.isEmpty()) {
      throw new IllegalStateException("the simulation has no cores; add one with addCore");
    }
    if (mode == Mode.INDEPENDENT && !links.isEmpty()) {
      throw new IllegalStateException("independent cores cannot have links; use another mode");
    }
    for (Link<?> link : links) {
      if (Math.min(link.from, link.to) < 0 || Math.max(link.from, link.to) >= cores.size()) {
        throw new IllegalStateException(
            "there is a link from core %s to core %s, but the cores are 0 to %s"
                .formatted(link.from, link.to, cores.size() - 1));
      }
    }
  }

  /** Returns the least latency of any port or link, or 0 if there is none. */
  long leastLatency() {
    long ofPorts = ports.stream().mapToLong(port -> port.latency()).min().orElse(Long.MAX_VALUE);
    long least = links.stream().mapToLong(Link::latency).reduce(ofPorts, Math::min);
    return least == Long.MAX_VALUE ? 0 : least;
  }
}
