package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.WaitCondition;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The system calls that copy, close, lock and configure descriptors. */
final class DescriptorCalls implements CallGroup {
  private static final int F_DUPFD = 0;
  private static final int F_GETFD = 1;
  private static final int F_SETFD = 2;
  private static final int F_GETFL = 3;
  private static final int F_SETFL = 4;
  private static final int F_GETLK = 5;
  private static final int F_SETLK = 6;
  private static final int F_SETLKW = 7;
  private static final int F_DUPFD_CLOEXEC = 1030;
  private static final int F_SETPIPE_SZ = 1031;
  private static final int F_GETPIPE_SZ = 1032;

  private static final Map<Integer, String> UNMODELLED_COMMANDS =
      Map.of(
          8, "F_SETOWN",
          9, "F_GETOWN",
          10, "F_SETSIG",
          36, "F_OFD_GETLK",
          37, "F_OFD_SETLK",
          38, "F_OFD_SETLKW",
          1024, "F_SETLEASE",
          1026, "F_NOTIFY",
          1033, "F_ADD_SEALS",
          1034, "F_GET_SEALS");

  private static final int F_RDLCK = 0;
  private static final int F_WRLCK = 1;
  private static final byte F_UNLCK = 2;

  private static final int LOCK_SH = 1;
  private static final int LOCK_EX = 2;
  private static final int LOCK_NB = 4;
  private static final int LOCK_UN = 8;

  private static final int FIONREAD = 0x541b;
  private static final int FIONBIO = 0x5421;
  private static final int FIONCLEX = 0x5450;
  private static final int FIOCLEX = 0x5451;

  private static final int CLOSE_RANGE_UNSHARE = 2;
  private static final int CLOSE_RANGE_CLOEXEC = 4;

  private final Descriptors descriptors;
  private final UserMemory memory;

  DescriptorCalls(Descriptors descriptors, UserMemory memory) {
    this.descriptors = descriptors;
    this.memory = memory;
  }

  @Override
  public long serve(SystemCall call) throws IOException {
    int descriptor = call.integer(0);
    return switch (call.name()) {
      case "close" -> descriptors.close(descriptor);
      case "close_range" -> closeRange(descriptor, call.integer(1), call.integer(2));
      case "dup" -> descriptors.add(descriptors.getAny(descriptor), 0);
      case "dup3" -> dup3(descriptor, call.integer(1), call.integer(2));
      case "fcntl" -> fcntl(call, descriptor, call.integer(1), call.word(2));
      case "ioctl" -> ioctl(call, descriptor, call.integer(1), call.word(2));
      case "flock" -> flock(descriptors.get(descriptor), call.integer(1));
      default -> call.decline();
    };
  }

  private long closeRange(int first, int last, int flags) throws IOException {
    if ((flags & CLOSE_RANGE_UNSHARE) != 0) {
      throw Errno.EINVAL.unmodelled("CLOSE_RANGE_UNSHARE");
    }
    Errno.EINVAL.throwIf(
        (flags & ~CLOSE_RANGE_CLOEXEC) != 0 || Integer.compareUnsigned(first, last) > 0);
    for (int descriptor : descriptors.numbers()) {
      if (Integer.compareUnsigned(descriptor - first, last - first) > 0) {
        continue;
      }
      if (flags == CLOSE_RANGE_CLOEXEC) {
        descriptors.setClosesOnExec(descriptor, true);
      } else {
        descriptors.close(descriptor);
      }
    }
    return 0;
  }

  private long dup3(int descriptor, int target, int flags) throws IOException {
    Errno.EINVAL.throwIf((flags & ~OpenFile.O_CLOEXEC) != 0 || descriptor == target);
    Errno.EBADF.throwIf(target < 0 || target >= descriptors.limit());
    descriptors.replace(target, descriptors.getAny(descriptor), flags);
    return target;
  }

  private long fcntl(SystemCall call, int descriptor, int command, long argument) {
    OpenFile file = descriptors.getAny(descriptor);
    OptionalLong own = file.control(call, memory);
    if (own.isPresent()) {
      return own.getAsLong();
    }
    switch (command) {
      case F_DUPFD, F_DUPFD_CLOEXEC -> {
        Errno.EINVAL.throwIf((int) argument < 0 || (int) argument >= descriptors.limit());
        return descriptors.addFrom(
            (int) argument, file, command == F_DUPFD ? 0 : OpenFile.O_CLOEXEC);
      }
      case F_GETFD -> {
        return descriptors.closesOnExec(descriptor) ? 1 : 0;
      }
      case F_GETFL -> {
        return file.flags();
      }
      case F_SETFD -> descriptors.setClosesOnExec(descriptor, (argument & 1) != 0);
      case F_SETFL -> {
        if ((argument & OpenFile.O_ASYNC) != 0) {
          throw Errno.EINVAL.unmodelled("O_ASYNC");
        }
        descriptors.get(descriptor).changeFlags((int) argument);
      }
      case F_GETLK, F_SETLK, F_SETLKW -> lockRecord(descriptors.get(descriptor), command, argument);
      case F_SETPIPE_SZ, F_GETPIPE_SZ -> throw Errno.EBADF.exception();
      default ->
          throw Errno.EINVAL.unmodelled(
              UNMODELLED_COMMANDS.getOrDefault(command, "command " + command));
    }
    return 0;
  }

  /** These locks are a process's, and the guest sees no other. So each is granted. */
  private void lockRecord(OpenFile file, int command, long address) {
    int type = (short) memory.readInt(address);
    Errno.EINVAL.throwIf(type < F_RDLCK || type > (command == F_GETLK ? F_WRLCK : F_UNLCK));
    if (command == F_GETLK) {
      memory.write(address, new byte[] {F_UNLCK, 0});
    } else {
      Errno.EBADF.throwIf(
          type == F_RDLCK ? !file.isReadable() : type == F_WRLCK && !file.isWritable());
    }
  }

  /** These locks are an open file's, so two descriptors of one process can compete. */
  private long flock(OpenFile file, int operation) {
    int wanted = operation & ~LOCK_NB;
    Errno.EINVAL.throwIf(wanted != LOCK_SH && wanted != LOCK_EX && wanted != LOCK_UN);
    file.lock = 0;
    if (wanted == LOCK_UN || file.inode().isEmpty()) {
      return 0;
    }
    LockRequest request = new LockRequest(descriptors, file.inode().orElseThrow(), wanted);
    if (!request.isMet()) {
      throw (operation & LOCK_NB) != 0
          ? Errno.EAGAIN.exception()
          : new WouldBlockException(request);
    }
    file.lock = wanted;
    return 0;
  }

  private record LockRequest(Descriptors descriptors, Inode inode, int wanted)
      implements WaitCondition {
    static final String KIND = "lock request";

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(inode);
      out.writeInt(wanted);
    }

    @Override
    public boolean isMet() {
      return descriptors.numbers().stream().map(descriptors::getAny).noneMatch(this::competes);
    }

    private boolean competes(OpenFile other) {
      return other.lock != 0
          && (other.lock == LOCK_EX || wanted == LOCK_EX)
          && other.inode().equals(Optional.of(inode));
    }
  }

  /** No file is a terminal or a socket, so those requests fail as they do for Linux's own files. */
  private long ioctl(SystemCall call, int descriptor, int request, long address)
      throws IOException {
    OpenFile file = descriptors.get(descriptor);
    OptionalLong own = file.control(call, memory);
    if (own.isPresent()) {
      return own.getAsLong();
    }
    switch (request) {
      case FIOCLEX, FIONCLEX -> descriptors.setClosesOnExec(descriptor, request == FIOCLEX);
      case FIONBIO ->
          file.changeFlags(
              memory.readInt(address) != 0
                  ? file.flags() | OpenFile.O_NONBLOCK
                  : file.flags() & ~OpenFile.O_NONBLOCK);
      case FIONREAD -> {
        Errno.ENOTTY.throwIf(!(file instanceof RegularFile));
        memory.writeInt(address, (int) (file.status().sizeBytes() - file.position()));
      }
      default -> throw Errno.ENOTTY.exception();
    }
    return 0;
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(
        LockRequest.KIND,
        () -> new LockRequest(descriptors, in.readObject(Inode.class), in.readInt()));
  }
}
