package dev.corelocal.engine.plugin;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * One core, as one plugin sees it. It is not thread-safe.
 *
 * <p>Changes apply from the next interval on, and the last plugin to make one has its way. A
 * stalled core that has skipped ahead changes its frequency where it wakes.
 */
public interface CoreView extends PartView {
  /** Returns the core's id, counted from 0. */
  int id();

  /** Whether the core has yet to end. The clock of one that has ended stands still. */
  boolean isRunning();

  /** Returns one of the simulator's parameters, such as {@code branch.predictor}, if it tells. */
  Optional<String> parameter(String key);

  /** Returns a parameter that is a number, such as {@code core.rob}, or else {@code byDefault}. */
  default long parameter(String key, long byDefault) {
    return parameter(key).map(Long::parseLong).orElse(byDefault);
  }

  /** Returns where measured regions begin and end on the core, if the simulator tells. */
  default Optional<MeasuredRegions> regions() {
    return Optional.empty();
  }

  /** Returns the frequency that the core was configured with. */
  long nominalHertz();

  /** Changes the frequency, to between 1 kHz and 1 THz. */
  void setHertz(long hertz);

  /** Returns the supply voltage in this interval, over the nominal one. It starts at 1. */
  double voltageRatio();

  /** Changes the supply voltage, which matters only to the plugins that read it. */
  void setVoltageRatio(double ratio);

  /** Stops the core's clock for the next interval. A core that is always paused never ends. */
  void pause();

  /**
   * Returns the program that {@link #migrateTo} would move, as its place among the run's workloads.
   * A core has none if it is spare, if its programs have ended or are moving already, or if the
   * simulator cannot move programs.
   */
  default OptionalInt program() {
    return OptionalInt.empty();
  }

  /** Whether {@link #migrateTo} would accept this order now. */
  default boolean canMigrateTo(CoreView target) {
    return false;
  }

  /**
   * Moves this core's {@link #program} to another core. If that has no spare hardware thread, its
   * own program comes here in return. The move takes simulated time, and is dropped if either
   * program ends meanwhile, or sets an affinity mask that forbids it.
   *
   * @throws IllegalStateException with the reason, unless {@link #canMigrateTo} holds
   */
  default void migrateTo(CoreView target) {
    throw new IllegalStateException("this simulator cannot move programs");
  }
}
