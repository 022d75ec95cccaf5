package dev.corelocal.engine.spi.plugins;

import java.util.Map;
import java.util.Optional;

/** What all plugins know of one core, and what they have asked of it for the next interval. */
final class CoreState {
  final int id;
  final HostedCore core;
  final Map<String, String> parameters;
  final IntervalCounters counters = new IntervalCounters();
  final Readings readings = new Readings();
  final Optional<IntervalRegions> regions;

  long cycles;
  long hertz;
  double voltageRatio = 1;

  long nextHertz;
  double nextVoltageRatio = 1;
  boolean pauses;

  private long cyclesSoFar;

  CoreState(int id, HostedCore core) {
    this.id = id;
    this.core = core;
    parameters = core.parameters();
    regions = core.regions().map(IntervalRegions::new);
    hertz = core.nominalHertz();
    nextHertz = hertz;
  }

  /** Takes in what the core did in the interval that ends at this time. */
  void sample(long time) {
    counters.beginInterval();
    core.readCounters(counters::set);
    regions.ifPresent(it -> it.sample(time));
    cycles = Math.max(0, core.cyclesBefore(time) - cyclesSoFar);
    cyclesSoFar += cycles;
  }

  /** Does what the plugins have asked for, before an interval of this length. */
  void applyRequests(long intervalCycles) {
    if (nextHertz != hertz) {
      hertz = nextHertz;
      core.setHertz(hertz);
    }
    voltageRatio = nextVoltageRatio;
    if (pauses && !core.hasEnded()) {
      core.delay(intervalCycles);
    }
    pauses = false;
  }
}
