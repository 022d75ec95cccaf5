package dev.corelocal.memory.spi.coherence;

import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * The MESI directory in front of the shared cache, with an entry for each block that a core holds.
 * Not thread-safe.
 *
 * <p>A request changes the entry and is answered at once. The invalidations and downgrades that it
 * causes are delivered later, and carry the permission that their core has at that time. So none
 * can undo a later request of that core, and there are no transient states.
 */
public final class Directory {
  /** Takes invalidations and downgrades. */
  @FunctionalInterface
  public interface Recipients {
    /** As {@link MesiController#restrict}, for a core's cache. */
    void restrict(int core, long blockAddress, Permission remaining);
  }

  /** The cache behind a directory. */
  public interface Backing {
    /** As {@link L2Cache#read}. */
    long read(int core, long address, long pc, long now);

    /** As {@link L2Cache#lookUp}. */
    long lookUp(long address, long now);
  }

  private record SharedL2(L2Cache cache) implements Backing {
    @Override
    public long read(int core, long address, long pc, long now) {
      return cache.read(core, address, pc, now);
    }

    @Override
    public long lookUp(long address, long now) {
      return cache.lookUp(address, now);
    }
  }

  /** An invalidation or downgrade that has not been delivered. */
  private record Invalidation(int core, long block) {}

  private final Backing cache;
  private final int blockBits;
  private final int transferCycles;
  private final int invalidationCycles;
  private final Map<Long, DirectoryEntry> entries = new HashMap<>();
  private final List<Invalidation> undelivered = new ArrayList<>();

  /** Creates an empty directory. {@code blockBytes} is a power of two, up to the L2's line. */
  public Directory(Machine machine, L2Cache cache, int blockBytes) {
    this(machine, new SharedL2(cache), blockBytes);
  }

  /** As the other constructor, in front of any cache. */
  public Directory(Machine machine, Backing cache, int blockBytes) {
    this.cache = cache;
    blockBits = Integer.numberOfTrailingZeros(blockBytes);
    transferCycles = machine.get(Parameter.L2_TRANSFER_LATENCY);
    invalidationCycles = machine.get(Parameter.L2_INVALIDATION_LATENCY);
  }

  /** Serves a request, and returns its {@link L2Answer}. */
  public long serve(int core, CoherenceRequest request, long address, long pc, long now) {
    long block = address >>> blockBits;
    DirectoryEntry entry = entries.get(block);
    if (entry == null) {
      entry = new DirectoryEntry(core);
      entries.put(block, entry);
      long answer = cache.read(core, address, pc, now);
      entry.readyCycle = L2Answer.arrivalCycle(answer);
      return answer;
    }
    if (entry.permissionOf(core) == Permission.WRITE) {
      // The owner wants another of the block's lines, or has one that is still marked Shared.
      return request == CoherenceRequest.UPGRADE
          ? L2Answer.of(lookUp(entry, address, now), false)
          : cache.read(core, address, pc, now);
    }
    IntConsumer affected = other -> undelivered.add(new Invalidation(other, block));
    boolean isTransfer = entry.isOwned();
    if (request != CoherenceRequest.READ) {
      int others = entry.setOwner(core, affected);
      int cycles = isTransfer ? transferCycles : others > 0 ? invalidationCycles : 0;
      entry.readyCycle = lookUp(entry, address, now) + cycles;
      return DirectoryAnswer.exclusive(entry.readyCycle, isTransfer, others);
    }
    entry.addSharer(core, affected);
    if (isTransfer) {
      entry.readyCycle = lookUp(entry, address, now) + transferCycles;
      return DirectoryAnswer.sharedByOwner(entry.readyCycle);
    }
    return DirectoryAnswer.sharedByL2(cache.read(core, address, pc, now), entry.readyCycle);
  }

  private long lookUp(DirectoryEntry entry, long address, long now) {
    return Math.max(cache.lookUp(address, now), entry.readyCycle);
  }

  /** Removes a core from the holders of a block. An undelivered invalidation may have done so. */
  public void release(int core, long address) {
    entries.computeIfPresent(
        address >>> blockBits, (block, entry) -> entry.remove(core) ? null : entry);
  }

  /**
   * Delivers the invalidations and downgrades so far, except to a core that owns the block again.
   */
  public void deliverInvalidations(Recipients recipients) {
    for (Invalidation invalidation : undelivered) {
      long address = invalidation.block() << blockBits;
      Permission remaining = permissionOf(invalidation.core(), address);
      if (remaining != Permission.WRITE) {
        recipients.restrict(invalidation.core(), address, remaining);
      }
    }
  }

  /** Forgets the invalidations so far, which this directory or a replica has delivered. */
  public void clearInvalidations() {
    undelivered.clear();
  }

  Permission permissionOf(int core, long address) {
    DirectoryEntry entry = entries.get(address >>> blockBits);
    return entry == null ? Permission.NONE : entry.permissionOf(core);
  }

  int size() {
    return entries.size();
  }
}
