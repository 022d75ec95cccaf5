package dev.corelocal.chip;

import dev.corelocal.engine.Probe;
import dev.corelocal.engine.Stepper;
import dev.corelocal.uniproc.config.Machine;
import java.util.Map;
import java.util.function.ObjLongConsumer;

/** A core without a program. It ends at once, and plugins see only its size. */
record IdleCore(Machine machine) implements Stepper, Probe {
  @Override
  public boolean step() {
    return false;
  }

  @Override
  public void readCounters(ObjLongConsumer<String> counters) {}

  @Override
  public Map<String, String> parameters() {
    return machine.asMap();
  }
}
