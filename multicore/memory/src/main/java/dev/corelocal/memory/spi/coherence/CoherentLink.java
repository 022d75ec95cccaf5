package dev.corelocal.memory.spi.coherence;

import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.PhysicalAddresses;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import java.util.function.IntSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A core's link to the levels below its L1s, whose data cache can be made coherent. It gives those
 * levels physical addresses.
 */
public abstract class CoherentLink implements L2Link, DirectoryLink {
  private final boolean isVirtual;
  private final IntSupplier addressSpace;
  private final PhysicalAddresses addresses;
  private final int blockBytes;

  private @Nullable L1Cache dataCache;
  private @Nullable MesiController controller;
  private boolean isCoherent;

  /** Creates a link, which asks for the address space only if the core's addresses are virtual. */
  protected CoherentLink(Machine core, IntSupplier addressSpace, int blockBytes) {
    this.addressSpace = addressSpace;
    this.blockBytes = blockBytes;
    addresses = new PhysicalAddresses(core);
    isVirtual = CoreModels.isVirtuallyAddressed(core);
  }

  @Override
  public final void attach(L1Cache cache) {
    dataCache = cache;
    installControllerIfDue();
  }

  /** Makes the core's data cache coherent, now or when it is built. Further calls do nothing. */
  public final void makeCoherent() {
    isCoherent = true;
    installControllerIfDue();
  }

  private void installControllerIfDue() {
    if (isCoherent && dataCache != null && controller == null) {
      controller = MesiController.install(dataCache, this);
    }
  }

  /** As {@link MesiController#restrict}, for a physical address and all the core's caches. */
  public void restrict(long blockAddress, Permission remaining) {
    if (isOwn(blockAddress)) {
      requireNonNull(controller).restrict(virtual(blockAddress), remaining);
    }
  }

  /** Whether the L1s can hold a physical address. */
  protected final boolean isOwn(long address) {
    return physical(virtual(address)) == address;
  }

  /**
   * Has any cache between the L1s and the port give up the lines that pass a test, during a step.
   */
  public void evict(LongPredicate test, long now) {}

  /** Takes a line out of the core's caches between two steps, since the L3 has evicted it. */
  public void backInvalidate(long address) {
    throw new UnsupportedOperationException("no level below " + this + " is inclusive");
  }

  @Override
  public final int blockBytes() {
    return blockBytes;
  }

  protected final L1Cache dataCache() {
    return requireNonNull(dataCache);
  }

  /** Returns the data cache's controller, once that is coherent. */
  protected final @Nullable MesiController controller() {
    return controller;
  }

  protected final long physical(long address) {
    return isVirtual ? addresses.place(addressSpace.getAsInt(), address) : address;
  }

  protected final long virtual(long address) {
    return isVirtual ? addresses.virtualOf(address) : address;
  }
}
