package dev.corelocal.engine.spi.plugins;

import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;

/** What the plugins' host needs of a core. It calls only while every core is at rest. */
public interface HostedCore {
  /** Returns the frequency that the core was configured with. */
  long nominalHertz();

  /** Returns the simulator's parameters, by key. */
  Map<String, String> parameters();

  /** Gives each counter's value since the core started. */
  void readCounters(ObjLongConsumer<String> counters);

  /** Returns how many of the core's cycles have come before a time of the chip's. */
  long cyclesBefore(long time);

  /** Whether the core has not reached what is to be measured. */
  boolean isWarmingUp();

  /** Returns its measured regions, if the simulator tells them. */
  default Optional<RegionProbe> regions() {
    return Optional.empty();
  }

  /** Whether the core has ended. */
  boolean hasEnded();

  /** Changes the frequency from the core's present cycle on. */
  void setHertz(long hertz);

  /** Moves the core's time on by so many of the chip's cycles, while its own clock stands. */
  void delay(long cycles);

  /** Returns what moves the core's programs to other cores. */
  default ProgramMover mover() {
    return ProgramMover.NONE;
  }
}
