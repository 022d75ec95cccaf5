package dev.corelocal.uniproc.spi.cache;

import java.util.function.LongUnaryOperator;

/**
 * A level of the memory hierarchy, as one core's functional warm-up uses it. An access changes what
 * the level holds, takes no time and is not counted. The level passes its own misses and dirty
 * victims to the one below it.
 */
public interface WarmableLevel {
  /** Brings in the line that holds an address, for the instruction at {@code pc}. */
  void read(long address, long pc);

  /** Takes a dirty line from the level above. */
  void writeBack(long address);

  /** Takes a clean line that the level above has evicted, which only an exclusive cache wants. */
  default void takeCleanVictim(long address) {}

  /** Returns the last level, which has nothing to warm. */
  static WarmableLevel memory() {
    return new WarmableLevel() {
      @Override
      public void read(long address, long pc) {}

      @Override
      public void writeBack(long address) {}
    };
  }

  /** Returns this level for an L1 that is addressed virtually. */
  default WarmableLevel behind(LongUnaryOperator physical) {
    WarmableLevel level = this;
    return new WarmableLevel() {
      @Override
      public void read(long address, long pc) {
        level.read(physical.applyAsLong(address), pc);
      }

      @Override
      public void writeBack(long address) {
        level.writeBack(physical.applyAsLong(address));
      }
    };
  }
}
