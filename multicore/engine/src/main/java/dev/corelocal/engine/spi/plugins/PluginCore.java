package dev.corelocal.engine.spi.plugins;

import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.plugin.CoreView;
import dev.corelocal.engine.plugin.MeasuredRegions;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;

/** One plugin's view of one core. */
final class PluginCore extends PluginPart implements CoreView {
  private final CoreState state;

  PluginCore(PluginNamespace namespace, CoreState state) {
    super(namespace, state.readings);
    this.state = state;
  }

  @Override
  public int id() {
    return state.id;
  }

  @Override
  public boolean isRunning() {
    return !state.core.hasEnded();
  }

  @Override
  public Optional<String> parameter(String key) {
    return Optional.ofNullable(state.parameters.get(key));
  }

  @Override
  public Optional<MeasuredRegions> regions() {
    return state.regions.map(MeasuredRegions.class::cast);
  }

  @Override
  public long cycles() {
    return state.cycles;
  }

  @Override
  long growthOf(String counter) {
    return state.counters.growthOf(counter);
  }

  @Override
  public Set<String> counterNames() {
    return new TreeSet<>(state.counters.names());
  }

  @Override
  public long nominalHertz() {
    return state.core.nominalHertz();
  }

  @Override
  public long hertz() {
    return state.hertz;
  }

  @Override
  public void setHertz(long hertz) {
    state.nextHertz = ClockScale.checkHertz(hertz);
  }

  @Override
  public double voltageRatio() {
    return state.voltageRatio;
  }

  @Override
  public void setVoltageRatio(double ratio) {
    if (!Double.isFinite(ratio) || ratio < 0) {
      throw new IllegalArgumentException("a voltage ratio is a number from 0 up, not " + ratio);
    }
    state.nextVoltageRatio = ratio;
  }

  @Override
  public void pause() {
    state.pauses = true;
  }

  @Override
  public OptionalInt program() {
    return state.core.mover().program();
  }

  @Override
  public boolean canMigrateTo(CoreView target) {
    return state.core.mover().obstacleTo(target.id()).isEmpty();
  }

  @Override
  public void migrateTo(CoreView target) {
    ProgramMover mover = state.core.mover();
    Optional<String> obstacle = mover.obstacleTo(target.id());
    if (obstacle.isPresent()) {
      throw new IllegalStateException(
          "cannot migrate from core %s to core %s: %s; ask canMigrateTo first"
              .formatted(id(), target.id(), obstacle.get()));
    }
    mover.migrateTo(target.id());
  }
}
