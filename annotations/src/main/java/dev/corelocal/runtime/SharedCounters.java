package dev.corelocal.runtime;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the shared counters of one run, and runs none of its code. One thread at a time may use it,
 * while every core is at rest.
 *
 * <p>A JVM may hold several simulators. A run's own classes are those of the loaders that it was
 * given, of those in which its cores have state, and of their parents.
 */
public final class SharedCounters {
  private final List<CoreCounters> cores;
  private final Set<ClassLoader> loaders = new HashSet<>();
  private final Totals totals = new Totals();

  /** Creates a reader that counts from now on, since shared statics outlive a run. */
  public SharedCounters(Collection<@Nullable ClassLoader> loaders, List<CoreCounters> cores) {
    this.cores = cores;
    loaders.forEach(this::addWithParents);
    readFields();
    totals.clear();
  }

  /** Gives the total of each counter in the classes that are initialised. No total ever falls. */
  public void read(ObjLongConsumer<String> counters) {
    readFields();
    totals.forEach(counters);
  }

  private void readFields() {
    List<Class<?>> owners = CounterField.sharingClasses();
    if (!owners.stream().allMatch(this::isOwn)) {
      cores.forEach(core -> core.loaders().forEach(this::addWithParents));
    }
    owners.stream().filter(this::isOwn).forEach(this::readFieldsOf);
  }

  private void readFieldsOf(Class<?> owner) {
    for (CounterField field : CounterField.of(owner)) {
      if (field.home == CounterField.Home.CLASS) {
        totals.read(field, owner);
      }
    }
  }

  private boolean isOwn(Class<?> type) {
    return loaders.contains(type.getClassLoader());
  }

  private void addWithParents(@Nullable ClassLoader loader) {
    if (loader != null && loaders.add(loader)) {
      addWithParents(loader.getParent());
    }
  }
}
