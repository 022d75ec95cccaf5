package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import java.util.List;

/**
 * The futexes whose word names the thread that holds them: priority-inheriting locks, and robust
 * mutexes. No thread has a priority to inherit.
 */
public final class OwnedFutexes {
  private static final int FUTEX_WAITERS = 0x8000_0000;
  private static final int FUTEX_OWNER_DIED = 0x4000_0000;
  private static final int FUTEX_TID_MASK = 0x3fff_ffff;

  /** Linux follows no more entries, since the list may be a loop. */
  private static final int ROBUST_LIST_LIMIT = 2048;

  /** The low bit of a pointer in the list marks a priority-inheriting lock. */
  private static final long ENTRY_MASK = ~1L;

  private final UserMemory memory;
  private final ThreadTable threads;
  private final WaitQueues waits;

  public OwnedFutexes(UserMemory memory, ThreadTable threads, WaitQueues waits) {
    this.memory = memory;
    this.threads = threads;
    this.waits = waits;
  }

  /** Takes a lock for the caller if it is free, and returns whether it was. */
  public boolean tryLock(long address) {
    int word = memory.readInt(address);
    int owner = word & FUTEX_TID_MASK;
    int caller = threads.current().id();
    Errno.EDEADLK.throwIf(owner == caller);
    memory.writeInt(address, word | (owner == 0 ? caller : FUTEX_WAITERS));
    Errno.ESRCH.throwIf(owner != 0 && !threads.ids().contains(owner));
    return owner == 0;
  }

  public long unlock(long address) {
    Errno.EPERM.throwIf(!holds(threads.current(), address));
    handOver(address, 0);
    return 0;
  }

  /** Tells the next holder of each futex that an exiting thread has that its owner died. */
  void abandonAll(GuestThread thread) {
    try {
      for (long address : waits.contendedLocks()) {
        if (holds(thread, address)) {
          handOver(address, FUTEX_OWNER_DIED);
        }
      }
      if (thread.robustListAddress != 0) {
        abandonRobustList(thread, thread.robustListAddress);
      }
    } catch (ErrnoException unmapped) {
      // Linux too gives up at a bad address, since the thread has no call left to fail.
    }
  }

  private void abandonRobustList(GuestThread thread, long head) {
    long offset = memory.readLong(head + 8);
    long changing = memory.readLong(head + 16) & ENTRY_MASK;
    long entry = memory.readLong(head) & ENTRY_MASK;
    for (int i = 0; entry != head && i < ROBUST_LIST_LIMIT; i++) {
      abandon(thread, entry + offset);
      entry = memory.readLong(entry) & ENTRY_MASK;
    }
    if (changing != 0 && memory.readInt(changing + offset) == 0) {
      // It has unlocked this one, and may not have woken the next thread.
      waits.wake(changing + offset, 1, FutexWait.ANY_BITS);
    } else if (changing != 0) {
      abandon(thread, changing + offset);
    }
  }

  private void abandon(GuestThread thread, long address) {
    if (holds(thread, address)) {
      memory.writeInt(address, (memory.readInt(address) & FUTEX_WAITERS) | FUTEX_OWNER_DIED);
      waits.wake(address, 1, FutexWait.ANY_BITS);
    }
  }

  private void handOver(long address, int flags) {
    List<GuestThread> next = waits.waitersOf(address, 1, FutexWait.ANY_BITS);
    memory.writeInt(address, next.isEmpty() ? 0 : next.get(0).id() | FUTEX_WAITERS | flags);
    waits.wake(address, 1, FutexWait.ANY_BITS);
  }

  private boolean holds(GuestThread thread, long address) {
    return (memory.readInt(address) & FUTEX_TID_MASK) == thread.id();
  }
}
