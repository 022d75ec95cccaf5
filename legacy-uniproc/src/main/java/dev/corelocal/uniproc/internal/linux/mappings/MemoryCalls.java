package dev.corelocal.uniproc.internal.linux.mappings;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.linux.vfs.Device;
import dev.corelocal.uniproc.internal.linux.vfs.RegularFile;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;

/** The system calls that shape the address space. */
public final class MemoryCalls implements CallGroup {
  private static final int MAP_SHARED = 1;
  private static final int MAP_PRIVATE = 2;
  private static final int MAP_FIXED = 0x10;
  private static final int MAP_ANONYMOUS = 0x20;
  private static final int MAP_FIXED_NOREPLACE = 0x10_0000;
  private static final int MREMAP_MAYMOVE = 1;
  private static final int MREMAP_FIXED = 2;
  private static final int MADV_DONTNEED = 4;
  private static final int READ_WRITE = Page.READ | Page.WRITE;
  private static final long LOWEST_MAPPING = 0x1_0000;

  /** Mappings grow down from here. The gap makes an overflow of the stack fault. */
  private static final long MAPPING_CEILING = StackLayout.BOTTOM - (128 << 20);

  private final AddressSpace space;
  private final Descriptors descriptors;
  private final FileMappings files;
  private final long heapStart;
  private long programBreak;

  public MemoryCalls(
      AddressSpace space, UserMemory memory, Descriptors descriptors, long heapStart) {
    this.space = space;
    this.descriptors = descriptors;
    this.heapStart = heapStart;
    files = new FileMappings(space, memory);
    programBreak = heapStart;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    return switch (call.name()) {
      case "brk" -> brk(call.word(0));
      case "mmap" ->
          mmap(
              call.word(0),
              call.word(1),
              call.integer(2),
              call.integer(3),
              call.integer(4),
              call.word(5));
      case "munmap" -> munmap(call.word(0), call.word(1));
      case "mremap" ->
          mremap(call.word(0), call.word(1), call.word(2), call.integer(3), call.word(4));
      case "mprotect" -> mprotect(call.word(0), call.word(1), call.integer(2));
      case "madvise" -> madvise(call.word(0), call.word(1), call.integer(2));
      case "msync" -> msync(call.word(0), call.word(1));
      case "riscv_flush_icache", "mlock", "munlock", "mlockall", "munlockall" -> 0;
      default -> call.decline();
    };
  }

  long brk(long wanted) {
    if (wanted < heapStart || wanted > MAPPING_CEILING) {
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

  long mmap(long address, long length, int protection, int flags, int descriptor, long offset)
      throws IOException {
    Errno.EINVAL.throwIf(length == 0 || (flags & (MAP_SHARED | MAP_PRIVATE)) == 0);
    Errno.EINVAL.throwIf(offset < 0 || Page.offset(offset) != 0);
    long bytes = pagesFor(length);
    long start = place(address, bytes, flags);
    long end = start + bytes;
    if ((flags & MAP_ANONYMOUS) != 0 || descriptors.get(descriptor) instanceof Device) {
      replace(start, end, permissions(protection));
      return start;
    }
    RegularFile file = descriptors.get(descriptor, RegularFile.class, Errno.ENODEV);
    boolean isShared = (flags & MAP_SHARED) != 0;
    Errno.EACCES.throwIf(
        !file.isReadable() || (isShared && (protection & Page.WRITE) != 0 && !file.isWritable()));
    replace(start, end, READ_WRITE);
    files.copyIn(start, end, file, offset);
    space.protect(start, end, permissions(protection));
    if (isShared && file.isWritable()) {
      files.share(start, end, file, offset);
    }
    return start;
  }

  long munmap(long start, long length) throws IOException {
    Errno.EINVAL.throwIf(Page.offset(start) != 0 || length == 0 || !fits(start, length));
    long end = start + pagesFor(length);
    files.unshare(start, end);
    space.unmap(start, end);
    return 0;
  }

  long mremap(long start, long oldLength, long newLength, int flags, long wanted)
      throws IOException {
    Errno.EINVAL.throwIf(oldLength == 0 || newLength == 0);
    long oldEnd = mappedEnd(start, oldLength, Errno.EFAULT);
    long bytes = pagesFor(newLength);
    long newEnd = start + bytes;
    boolean isFixed = (flags & MREMAP_FIXED) != 0;
    if (!isFixed && newEnd <= oldEnd) {
      return newEnd == oldEnd ? start : start + munmap(newEnd, oldEnd - newEnd);
    }
    Errno.EINVAL.throwIf(files.isAnyShared(start, oldEnd));
    int permissions = space.permissionsAt(start);
    if (!isFixed && newEnd <= MAPPING_CEILING && space.isFree(oldEnd, newEnd)) {
      space.map(oldEnd, newEnd, permissions);
      return start;
    }
    Errno.ENOMEM.throwIf((flags & MREMAP_MAYMOVE) == 0);
    long target = isFixed ? place(wanted, bytes, MAP_FIXED) : place(0, bytes, 0);
    Errno.EINVAL.throwIf(target < oldEnd && start < target + bytes);
    replace(target, target + bytes, permissions);
    space.move(start, Math.min(oldEnd, newEnd), target);
    space.unmap(start, oldEnd);
    return target;
  }

  long mprotect(long start, long length, int protection) throws IOException {
    long end = mappedEnd(start, length, Errno.ENOMEM);
    files.copyOut(start, end);
    if (start < end) {
      space.protect(start, end, permissions(protection));
    }
    return 0;
  }

  long madvise(long start, long length, int advice) {
    long end = mappedEnd(start, length, Errno.ENOMEM);
    if (advice == MADV_DONTNEED && !files.isAnyShared(start, end)) {
      space.discard(start, end);
    }
    return 0;
  }

  long msync(long start, long length) throws IOException {
    files.copyOut(start, mappedEnd(start, length, Errno.ENOMEM));
    return 0;
  }

  /** Completes the files that are mapped and shared. */
  public void close() throws IOException {
    files.unshare(0, AddressSpace.END);
  }

  private void replace(long start, long end, int permissions) throws IOException {
    files.unshare(start, end);
    space.map(start, end, permissions);
  }

  private long place(long address, long bytes, int flags) {
    if ((flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) != 0) {
      Errno.EINVAL.throwIf(Page.offset(address) != 0);
      Errno.ENOMEM.throwIf(!fits(address, bytes));
      Errno.EEXIST.throwIf((flags & MAP_FIXED) == 0 && !space.isFree(address, address + bytes));
      return address;
    }
    long hint = Page.floor(address);
    if (hint >= LOWEST_MAPPING && fits(hint, bytes) && space.isFree(hint, hint + bytes)) {
      return hint;
    }
    long start = space.highestGap(bytes, MAPPING_CEILING);
    Errno.ENOMEM.throwIf(start < LOWEST_MAPPING);
    return start;
  }

  /** Returns the end of a range, all of which must be mapped. */
  private long mappedEnd(long start, long length, Errno otherwise) {
    Errno.EINVAL.throwIf(Page.offset(start) != 0);
    otherwise.throwIf(!fits(start, length) || !space.isMapped(start, start + pagesFor(length)));
    return start + pagesFor(length);
  }

  private static boolean fits(long start, long length) {
    return start >= 0 && length >= 0 && start <= AddressSpace.END - length;
  }

  private static long pagesFor(long length) {
    Errno.ENOMEM.throwIf(!fits(0, length));
    return Page.ceiling(length);
  }

  /** RISC-V has no pages that can be written but not read. */
  private static int permissions(int protection) {
    int permissions = protection & (READ_WRITE | Page.EXECUTE);
    return (permissions & Page.WRITE) != 0 ? permissions | Page.READ : permissions;
  }
}
