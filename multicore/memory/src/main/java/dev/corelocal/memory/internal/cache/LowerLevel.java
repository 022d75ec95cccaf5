package dev.corelocal.memory.internal.cache;

/** A cache or memory, as the cache above it uses it. Calls come in order of time. */
public interface LowerLevel {
  /** Starts a read. */
  void read(Read read, long now);

  /** Takes a line that the cache above no longer holds, or whose changes it passes on. */
  void takeVictim(int core, long address, boolean isDirty, long now);
}
