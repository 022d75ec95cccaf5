package dev.corelocal.engine;

import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.engine.spi.plugins.HostedCore;
import dev.corelocal.engine.spi.plugins.ProgramMover;
import dev.corelocal.engine.spi.plugins.RegionProbe;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreCounters;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;

/** A running core, as the plugins' host reads and steers it between rounds. */
record CoreHandle(RunningCore core, Probe probe, CoreCounters marked, long nominalHertz)
    implements HostedCore {
  @Override
  public Map<String, String> parameters() {
    return probe.parameters();
  }

  @Override
  public void readCounters(ObjLongConsumer<String> counters) {
    marked.read(counters);
    CoreContext caller = CoreContext.switchTo(core);
    try {
      probe.readCounters(counters);
    } finally {
      CoreContext.switchTo(caller);
    }
  }

  @Override
  public long cyclesBefore(long time) {
    return Math.min(core.cycle(), core.scale().firstCycleAt(time)) - core.sleptCycles();
  }

  @Override
  public boolean isWarmingUp() {
    return !core.hasEnded() && probe.isWarmingUp();
  }

  @Override
  public Optional<RegionProbe> regions() {
    return probe instanceof RegionProbe.Source it ? Optional.of(it.regions()) : Optional.empty();
  }

  @Override
  public boolean hasEnded() {
    return core.hasEnded();
  }

  @Override
  public void setHertz(long hertz) {
    core.setHertz(hertz);
  }

  @Override
  public void delay(long cycles) {
    core.delay(cycles);
  }

  @Override
  public ProgramMover mover() {
    return probe instanceof ProgramMover mover ? mover : ProgramMover.NONE;
  }
}
