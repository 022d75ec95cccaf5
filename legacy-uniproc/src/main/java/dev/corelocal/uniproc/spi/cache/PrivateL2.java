package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;

/** A link to an L2 that the core has to itself. */
public final class PrivateL2 implements L2Link {
  private final L2Cache cache;
  private final LongQueue answers;

  /** Creates an empty L2. */
  public PrivateL2(Machine machine) {
    cache = L2Cache.of(machine, 1);
    answers = new LongQueue(MshrFile.capacity(machine));
  }

  @Override
  public void read(long address, long pc, long now) {
    answers.add(cache.read(0, address, pc, now));
  }

  @Override
  public void writeBack(long address, long now) {
    cache.writeBack(0, address, now);
  }

  @Override
  public long collect() {
    return answers.removeFirst();
  }

  @Override
  public void warm(MissLog misses) {
    misses.replay(cache.warmedBy(0));
  }
}
