package dev.corelocal.memory.internal.ownership;

import dev.corelocal.uniproc.spi.memory.AccessPolicy;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.Page;

/**
 * One thread's access to memory while other threads run on other cores. Between quantum barriers it
 * uses only the pages that it owns or that are shared, and changes nothing that another can see.
 */
final class OwnershipPolicy implements AccessPolicy {
  private static final long NO_FAULT = -1;

  private final GuestMemory memory;
  private final PageOwners owners;
  private final StoreBuffer buffer = new StoreBuffer();
  private final int thread;
  private boolean isKernelMode;

  // The last access that was refused.
  private long faultAddress = NO_FAULT;
  private boolean faultWasWrite;

  OwnershipPolicy(GuestMemory memory, PageOwners owners, int thread) {
    this.memory = memory;
    this.owners = owners;
    this.thread = thread;
  }

  @Override
  public boolean permits(long address, boolean writes) {
    if (isKernelMode || (owners.isUsableBy(address, thread) && !needsFrame(address, writes))) {
      return true;
    }
    faultAddress = address;
    faultWasWrite = writes;
    return false;
  }

  /** All threads take frames from one pool, so that has to wait for a barrier. */
  private boolean needsFrame(long address, boolean writes) {
    return !memory.isPopulated(address, writes);
  }

  @Override
  public boolean permitsAtomic(long address, boolean writes) {
    return isKernelMode || (buffer.isEmpty() && (!writes || owners.isOwnedBy(address, thread)));
  }

  @Override
  public int tlbPermissions(long address, int permissions) {
    // The buffer may hold a store to an aliased page under its other address.
    if (isKernelMode || owners.isAliased(address)) {
      return 0;
    }
    if (owners.isOwnedBy(address, thread)) {
      return permissions;
    }
    return permissions & ~Page.WRITE & ~(buffer.mayHavePage(address) ? Page.READ : 0);
  }

  @Override
  public boolean storesInPlace(long address) {
    return isKernelMode || owners.isOwnedBy(address, thread);
  }

  @Override
  public void noteStore(long address) {
    if (isKernelMode) {
      owners.noteStore(address);
    }
  }

  @Override
  public void bufferStore(long address, long physical, long value, long mask) {
    buffer.add(address, physical, value, mask);
  }

  @Override
  public long forwardStores(long physical, long word) {
    return buffer.forward(physical, word);
  }

  @Override
  public boolean hasBufferedStores() {
    return !buffer.isEmpty();
  }

  @Override
  public void drainStores() {
    if (!buffer.isEmpty()) {
      buffer.drain(memory, owners);
    }
  }

  @Override
  public int versionOf(long address) {
    return owners.versionOf(address);
  }

  @Override
  public boolean resolveFault() {
    long address = faultAddress;
    forgetFault();
    if (address == NO_FAULT) {
      return false;
    }
    // An earlier system call at this barrier may have changed the mapping.
    int permissions = memory.pagePermissions(address);
    if ((faultWasWrite ? permissions & Page.WRITE : permissions) == 0) {
      return false;
    }
    if (needsFrame(address, faultWasWrite) && !memory.populate(address, faultWasWrite)) {
      return false;
    }
    if (!owners.isUsableBy(address, thread)) {
      owners.grant(address, thread);
    }
    return true;
  }

  @Override
  public void forgetFault() {
    faultAddress = NO_FAULT;
  }

  @Override
  public void setKernelMode(boolean isKernelMode) {
    this.isKernelMode = isKernelMode;
  }

  @Override
  public boolean isKernelMode() {
    return isKernelMode;
  }
}
