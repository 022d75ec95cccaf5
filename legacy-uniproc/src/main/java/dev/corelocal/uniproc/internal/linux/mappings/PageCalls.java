package dev.corelocal.uniproc.internal.linux.mappings;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mapping;
import dev.corelocal.uniproc.internal.memory.PageCache;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;

/** The system calls that act on the pages of existing mappings. */
final class PageCalls implements CallGroup {
  private static final int MADV_DONTNEED = 4;
  private static final int MADV_FREE = 8;
  private static final int MADV_REMOVE = 9;
  private static final int MADV_WIPEONFORK = 18;
  private static final int MADV_POPULATE_READ = 22;
  private static final int MADV_POPULATE_WRITE = 23;
  private static final int MADV_DONTNEED_LOCKED = 24;
  private static final int MADV_COLLAPSE = 25;
  private static final int MADV_HWPOISON = 100;
  private static final int MADV_SOFT_OFFLINE = 101;

  private static final int MS_ASYNC = 1;
  private static final int MS_INVALIDATE = 2;
  private static final int MS_SYNC = 4;

  private static final int MLOCK_ONFAULT = 1;
  private static final int MCL_CURRENT_AND_FUTURE = 3;
  private static final int MCL_ONFAULT = 4;
  private static final int FLUSH_ICACHE_LOCAL = 1;

  private final AddressSpace space;
  private final UserMemory memory;

  PageCalls(AddressSpace space, UserMemory memory) {
    this.space = space;
    this.memory = memory;
  }

  /** Pages are never swapped out, and fetch always sees stores, so some calls only check. */
  @Override
  public long serve(SystemCall call) throws IOException {
    long start = call.word(0);
    long length = call.word(1);
    return switch (call.name()) {
      case "madvise" -> madvise(start, length, call.integer(2));
      case "msync" -> msync(start, length, call.integer(2));
      case "mincore" -> mincore(start, length, call.word(2));
      case "mlock", "munlock" -> mlock(start, length, 0);
      case "mlock2" -> mlock(start, length, call.integer(2));
      case "mlockall" -> accept(isLockingMode(call.integer(0)));
      case "munlockall" -> 0;
      case "riscv_flush_icache" -> accept((call.word(2) & ~FLUSH_ICACHE_LOCAL) == 0);
      default -> call.decline();
    };
  }

  /** As in Linux, the advice reaches what is mapped even if the range has holes. */
  private long madvise(long start, long length, int advice) throws IOException {
    Errno.EPERM.throwIf(advice == MADV_HWPOISON || advice == MADV_SOFT_OFFLINE);
    boolean exists =
        advice >= MADV_FREE ? advice <= MADV_COLLAPSE : advice >= 0 && advice <= MADV_DONTNEED;
    Errno.EINVAL.throwIf(!exists || length < 0);
    long end = Ranges.endOf(start, length);
    for (Mapping part : space.mappings(start, end)) {
      advise(part, advice);
    }
    return requireMapped(start, end);
  }

  /** All other advice is about speed, forks and core dumps. */
  private void advise(Mapping part, int advice) throws IOException {
    PageCache file = part.backing().file();
    switch (advice) {
      case MADV_DONTNEED, MADV_DONTNEED_LOCKED -> {
        if (!part.isShared()) {
          space.discard(part.start(), part.end());
        }
      }
      case MADV_FREE, MADV_WIPEONFORK -> Errno.EINVAL.throwIf(file != null || part.isShared());
      case MADV_REMOVE -> {
        Errno.EINVAL.throwIf(file == null && !part.isShared());
        Errno.EACCES.throwIf(!part.isShared() || !part.backing().mayWrite());
        if (file == null) {
          space.discard(part.start(), part.end());
        } else {
          file.source().zero(part.offset(), part.backing().offsetOf(part.end()));
        }
      }
      case MADV_POPULATE_READ, MADV_POPULATE_WRITE -> {
        int needed = advice == MADV_POPULATE_READ ? Page.READ : Page.WRITE;
        Errno.EINVAL.throwIf((part.permissions() & needed) == 0);
        Errno.EFAULT.throwIf(space.isBeyondFile(part.end() - 1));
      }
      default -> {}
    }
  }

  /** Reads and other mappings see a store at once, so there is nothing to write out. */
  private long msync(long start, long length, int flags) {
    Errno.EINVAL.throwIf(
        (flags & ~(MS_ASYNC | MS_INVALIDATE | MS_SYNC)) != 0
            || (~flags & (MS_ASYNC | MS_SYNC)) == 0);
    return requireMapped(start, Ranges.endOf(start, length));
  }

  private long mincore(long start, long length, long vector) {
    long end = Ranges.endOf(start, length);
    requireMapped(start, end);
    for (long page = start; page < end; page += Page.BYTES) {
      byte[] isResident = {(byte) (space.isResident(page) ? 1 : 0)};
      memory.write(vector + (page - start) / Page.BYTES, isResident);
    }
    return 0;
  }

  private long mlock(long address, long length, int flags) {
    Errno.EINVAL.throwIf((flags & ~MLOCK_ONFAULT) != 0);
    long start = Page.floor(address);
    return requireMapped(
        start, Ranges.endOf(start, length == 0 ? 0 : length + Page.offset(address)));
  }

  private static boolean isLockingMode(int flags) {
    return (flags & MCL_CURRENT_AND_FUTURE) != 0
        && (flags & ~(MCL_CURRENT_AND_FUTURE | MCL_ONFAULT)) == 0;
  }

  private static long accept(boolean isValid) {
    Errno.EINVAL.throwIf(!isValid);
    return 0;
  }

  private long requireMapped(long start, long end) {
    Errno.ENOMEM.throwIf(!space.isMapped(start, end));
    return 0;
  }
}
