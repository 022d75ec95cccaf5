package dev.corelocal.uniproc.internal.linux.ipc;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;

/** Answers the probes for sockets, of which a guest has none. Making one is not supported. */
public final class SocketCalls implements CallGroup {
  private static final int AF_UNIX = 1;
  private static final int SOCK_STREAM = 1;

  /** With this glibc looks for its cache of user and host names, which it does without. */
  private static final int NSCD_TYPE = SOCK_STREAM | OpenFile.O_CLOEXEC | OpenFile.O_NONBLOCK;

  private final Descriptors descriptors;

  public SocketCalls(Descriptors descriptors) {
    this.descriptors = descriptors;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "socket" ->
          call.integer(0) == AF_UNIX && call.integer(1) == NSCD_TYPE
              ? Errno.ENOSYS.result()
              : call.decline();
      case "bind",
          "listen",
          "accept",
          "accept4",
          "connect",
          "shutdown",
          "getsockname",
          "getpeername",
          "getsockopt",
          "setsockopt",
          "sendto",
          "sendmsg",
          "sendmmsg",
          "recvfrom",
          "recvmsg",
          "recvmmsg" ->
          (descriptors.find(call.integer(0)).isPresent() ? Errno.ENOTSOCK : Errno.EBADF).result();
      default -> call.decline();
    };
  }
}
