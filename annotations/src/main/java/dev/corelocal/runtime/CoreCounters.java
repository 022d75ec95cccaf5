package dev.corelocal.runtime;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;

/**
 * Reads the marked counters of one core, and runs none of its code. One thread at a time may use
 * it, while the core is at rest or has ended.
 */
public final class CoreCounters {
  private final CoreContext core;
  private final Totals totals = new Totals();
  private final Set<Slot> slotsSeen = new HashSet<>();
  private final Set<ClassLoader> loaders = new HashSet<>();
  private final List<Runnable> readings = new ArrayList<>();

  /** Creates a reader that counts from the core's start. */
  public CoreCounters(CoreContext core) {
    this.core = core;
  }

  /** Gives the total of each counter in the classes that the core has used. No total ever falls. */
  public void read(ObjLongConsumer<String> counters) {
    findNewClasses();
    readings.forEach(Runnable::run);
    totals.forEach(counters);
  }

  /** Returns the loaders of the classes in which the core has state. */
  Set<ClassLoader> loaders() {
    findNewClasses();
    return loaders;
  }

  private void findNewClasses() {
    if (core.initializations.size() > slotsSeen.size()) {
      core.initializations.forEach(
          (slot, initialization) -> {
            if (slotsSeen.add(slot)) {
              add(slot.loadOwner(/* initialize= */ false), initialization.holder);
            }
          });
    }
  }

  private void add(Class<?> owner, Object holder) {
    loaders.add(owner.getClassLoader());
    for (CounterField field : CounterField.of(owner)) {
      if (field.home == CounterField.Home.HOLDER) {
        readings.add(() -> totals.read(field, holder));
      }
    }
  }
}
