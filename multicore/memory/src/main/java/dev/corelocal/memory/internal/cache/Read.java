package dev.corelocal.memory.internal.cache;

import dev.corelocal.memory.internal.dram.RowOutcome;
import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.DirectoryAnswer;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.policy.Access;
import org.jspecify.annotations.Nullable;

/**
 * A request for a line, on which the level below writes what happened before it answers. The answer
 * comes at once or later, but no later than the line.
 */
public abstract class Read {
  public final Access.Kind kind;
  public final int core;
  public final long address;
  public final long pc;

  /** What it asks of the directory, if its cache is coherent. */
  public final @Nullable CoherenceRequest coherence;

  /** The hardware thread of the core, to which it is counted. */
  public int thread;

  /** Whether it had to fetch the line from further down, as opposed to finding it on its way. */
  public boolean missed;

  public boolean usedPrefetch;
  public boolean prefetchWasLate;

  /** How many prefetches it has set off. */
  public int prefetches;

  /** Whether the line comes from an exclusive cache with changes that memory lacks. */
  public boolean isDirty;

  /** What the directory has granted, as {@link DirectoryAnswer} reads it. */
  public int note;

  /** What it found in DRAM, if it went there. */
  public @Nullable RowOutcome row;

  /** Whether the line is known to be on its way from memory. */
  public boolean awaitsMemory;

  /** The miss for which it waits, or has waited. */
  public @Nullable Read awaited;

  /** When a hit would have been done. */
  long lookedUpCycle;

  protected Read(
      Access.Kind kind, int core, long address, long pc, @Nullable CoherenceRequest coherence) {
    this.kind = kind;
    this.core = core;
    this.address = address;
    this.pc = pc;
    this.coherence = coherence;
  }

  /** Learns when the line arrives. */
  public abstract void answer(long arrivalCycle);

  /** Returns the least permission with which a line can serve it. */
  Permission needs() {
    if (coherence == null) {
      return Permission.NONE;
    }
    return coherence == CoherenceRequest.READ ? Permission.READ : Permission.WRITE;
  }
}
