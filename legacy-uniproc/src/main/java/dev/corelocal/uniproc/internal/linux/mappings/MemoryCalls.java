package dev.corelocal.uniproc.internal.linux.mappings;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.linux.vfs.Device;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.linux.vfs.RegularFile;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Backing;
import dev.corelocal.uniproc.internal.memory.Mapping;
import dev.corelocal.uniproc.internal.memory.PageCache;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.util.function.LongSupplier;

/** The system calls that make, move and remove mappings. */
public final class MemoryCalls implements CallGroup {
  private static final int MAP_SHARED = 1;
  private static final int MAP_PRIVATE = 2;
  private static final int MAP_SHARED_VALIDATE = 3;
  private static final int MAP_TYPE = 0xf;
  private static final int MAP_FIXED = 0x10;
  private static final int MAP_ANONYMOUS = 0x20;
  private static final int MAP_GROWSDOWN = 0x100;
  private static final int MAP_HUGETLB = 0x4_0000;
  private static final int MAP_FIXED_NOREPLACE = 0x10_0000;

  /** From {@code MAP_DENYWRITE} to {@code MAP_STACK}: those whose effect no guest can see. */
  private static final int MAP_HINTS = 0x3_f800;

  private static final int MREMAP_MAYMOVE = 1;
  private static final int MREMAP_FIXED = 2;
  private static final int MREMAP_DONTUNMAP = 4;

  private static final int PROT_SEM = 8;
  private static final int PROT_GROWSDOWN = 0x100_0000;
  private static final int READ_WRITE = Page.READ | Page.WRITE;
  private static final int ALL_PERMISSIONS = READ_WRITE | Page.EXECUTE;

  private static final long LOWEST_MAPPING = 0x1_0000;

  private final AddressSpace space;
  private final Descriptors descriptors;
  private final PageCalls pages;
  private final LongSupplier ceiling;
  private final long heapStart;
  private long programBreak;

  /** Creates the calls for a space whose mappings grow down from a ceiling. */
  public MemoryCalls(
      AddressSpace space,
      UserMemory memory,
      Descriptors descriptors,
      long heapStart,
      LongSupplier ceiling) {
    this.space = space;
    this.descriptors = descriptors;
    this.heapStart = heapStart;
    this.ceiling = ceiling;
    pages = new PageCalls(space, memory);
    programBreak = heapStart;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    long start = call.word(0);
    long length = call.word(1);
    return switch (call.name()) {
      case "brk" -> brk(start);
      case "mmap" ->
          mmap(start, length, call.integer(2), call.integer(3), call.integer(4), call.word(5));
      case "munmap" -> munmap(start, length);
      case "mremap" -> mremap(start, length, call.word(2), call.integer(3), call.word(4));
      case "mprotect" -> mprotect(start, length, call.integer(2));
      default -> pages.serve(call);
    };
  }

  /** Returns where the heap ends. */
  public long programBreak() {
    return programBreak;
  }

  /** Completes the files that are mapped and shared. */
  public void close() throws IOException {
    space.close();
  }

  private long brk(long wanted) {
    if (wanted < heapStart || wanted > ceiling.getAsLong()) {
      return programBreak;
    }
    long oldEnd = Page.ceiling(programBreak);
    long newEnd = Page.ceiling(wanted);
    if (newEnd < oldEnd) {
      space.unmap(newEnd, oldEnd);
    } else if (newEnd > oldEnd) {
      if (!space.isFree(oldEnd, newEnd)) {
        return programBreak;
      }
      space.map(oldEnd, newEnd, READ_WRITE);
    }
    programBreak = wanted;
    return programBreak;
  }

  private long mmap(
      long address, long length, int protection, int flags, int descriptor, long offset)
      throws IOException {
    Errno.EINVAL.throwIf(Page.offset(offset) != 0);
    OpenFile file = (flags & MAP_ANONYMOUS) != 0 ? null : descriptors.get(descriptor);
    Errno.EINVAL.throwIf(length == 0);
    long bytes = Ranges.wholePages(length);
    long start = place(address, bytes, flags);
    checkFlags(flags);
    boolean isShared = (flags & MAP_TYPE) != MAP_PRIVATE;
    Backing backing = Backing.zeroes(isShared);
    if (file != null) {
      Errno.EACCES.throwIf(
          !file.isReadable() || (isShared && (protection & Page.WRITE) != 0 && !file.isWritable()));
      if (file instanceof RegularFile regular) {
        checkOffset(offset, bytes);
        backing =
            regular.contents().cacheIn(space).backing(start, offset, isShared, file.isWritable());
      } else {
        Errno.ENODEV.throwIf(!(file instanceof Device device && device.mapsZeroes()));
      }
    }
    space.map(new Mapping(start, start + bytes, permissions(protection), backing));
    return start;
  }

  private static void checkFlags(int flags) {
    int type = flags & MAP_TYPE;
    boolean validates = type == MAP_SHARED_VALIDATE && (flags & MAP_ANONYMOUS) == 0;
    Errno.EINVAL.throwIf(type != MAP_SHARED && type != MAP_PRIVATE && !validates);
    if ((flags & MAP_HUGETLB) != 0) {
      throw Errno.ENOMEM.unmodelled("MAP_HUGETLB");
    }
    if ((flags & MAP_GROWSDOWN) != 0) {
      throw Errno.EINVAL.unmodelled("MAP_GROWSDOWN");
    }
    Errno.EOPNOTSUPP.throwIf(validates && (flags & ~(MAP_TYPE | MAP_FIXED | MAP_HINTS)) != 0);
  }

  private static void checkOffset(long offset, long bytes) {
    Errno.EOVERFLOW.throwIf(offset < 0);
    if (offset > PageCache.END - bytes) {
      throw Errno.EOVERFLOW.unmodelled("an offset beyond 256 GiB");
    }
  }

  private long munmap(long start, long length) {
    Errno.EINVAL.throwIf(length == 0 || !Ranges.fits(start, length));
    space.unmap(start, Ranges.endOf(start, length));
    return 0;
  }

  private long mremap(long start, long oldLength, long newLength, int flags, long wanted) {
    boolean mustMove = (flags & (MREMAP_FIXED | MREMAP_DONTUNMAP)) != 0;
    boolean keepsOld = (flags & MREMAP_DONTUNMAP) != 0;
    Errno.EINVAL.throwIf(
        (flags & ~(MREMAP_MAYMOVE | MREMAP_FIXED | MREMAP_DONTUNMAP)) != 0
            || (mustMove && (flags & MREMAP_MAYMOVE) == 0)
            || (keepsOld && oldLength != newLength)
            || Page.offset(start) != 0
            || newLength == 0);
    Mapping old = space.mappingAt(start).orElseThrow(Errno.EFAULT::exception);
    Errno.EINVAL.throwIf(!Ranges.fits(start, oldLength));
    long oldEnd = start + Page.ceiling(oldLength);
    long bytes = Ranges.wholePages(newLength);
    long newEnd = start + bytes;
    if (!mustMove && newEnd <= oldEnd) {
      space.unmap(newEnd, oldEnd);
      return start;
    }
    checkGrowth(old, start, Math.min(oldEnd, newEnd), bytes);
    if (!mustMove && newEnd <= ceiling.getAsLong() && space.isFree(oldEnd, newEnd)) {
      space.map(new Mapping(oldEnd, newEnd, old.permissions(), old.backing()));
      return start;
    }
    Errno.ENOMEM.throwIf((flags & MREMAP_MAYMOVE) == 0);
    long target =
        (flags & MREMAP_FIXED) != 0 ? place(wanted, bytes, MAP_FIXED) : place(0, bytes, 0);
    Errno.EINVAL.throwIf(target < oldEnd && start < target + bytes);
    space.map(
        new Mapping(
            target, target + bytes, old.permissions(), old.backing().movedBy(target - start)));
    space.move(start, Math.min(oldEnd, newEnd), target);
    if (!keepsOld) {
      space.unmap(start, oldEnd);
    }
    return target;
  }

  /** Checks that part of a mapping can move or grow. An empty part asks for a second mapping. */
  private static void checkGrowth(Mapping old, long start, long end, long newBytes) {
    Errno.EINVAL.throwIf(start == end && !old.isShared());
    Errno.EFAULT.throwIf(end > old.end());
    if (old.backing().file() != null) {
      checkOffset(old.backing().offsetOf(start), newBytes);
    } else if (start == end) {
      throw Errno.EINVAL.unmodelled("a second mapping of anonymous memory");
    }
  }

  /** As in Linux, the pages before a hole or a refusal keep their new permissions. */
  private long mprotect(long address, long length, int protection) {
    Errno.EINVAL.throwIf((protection & ~(ALL_PERMISSIONS | PROT_SEM | PROT_GROWSDOWN)) != 0);
    long end = Ranges.endOf(address, length);
    long next = address;
    if ((protection & PROT_GROWSDOWN) != 0) {
      Errno.EINVAL.throwIf(address < ceiling.getAsLong());
      next = space.mappingAt(address).orElseThrow(Errno.ENOMEM::exception).start();
    }
    for (Mapping part : space.mappings(next, end)) {
      Errno.ENOMEM.throwIf(part.start() != next);
      Errno.EACCES.throwIf((protection & Page.WRITE) != 0 && !part.backing().mayWrite());
      space.protect(part.start(), part.end(), permissions(protection));
      next = part.end();
    }
    Errno.ENOMEM.throwIf(next < end);
    return 0;
  }

  private long place(long address, long bytes, int flags) {
    if ((flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) != 0) {
      Errno.EINVAL.throwIf(Page.offset(address) != 0);
      Errno.ENOMEM.throwIf(!Ranges.fits(address, bytes));
      Errno.EPERM.throwIf(address == 0);
      Errno.EEXIST.throwIf(
          (flags & MAP_FIXED_NOREPLACE) != 0 && !space.isFree(address, address + bytes));
      return address;
    }
    long hint = Page.floor(address);
    boolean isBelowCeiling = Ranges.fits(hint, bytes) && hint + bytes <= ceiling.getAsLong();
    if (hint >= LOWEST_MAPPING && isBelowCeiling && space.isFree(hint, hint + bytes)) {
      return hint;
    }
    long start = space.highestGap(bytes, ceiling.getAsLong());
    Errno.ENOMEM.throwIf(start < LOWEST_MAPPING);
    return start;
  }

  /** RISC-V has no pages that can be written but not read. */
  private static int permissions(int protection) {
    int permissions = protection & ALL_PERMISSIONS;
    return (permissions & Page.WRITE) != 0 ? permissions | Page.READ : permissions;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeLong(programBreak);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    programBreak = in.readLong(heapStart, AddressSpace.END);
  }
}
