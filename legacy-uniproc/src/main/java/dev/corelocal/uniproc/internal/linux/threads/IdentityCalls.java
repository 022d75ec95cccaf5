package dev.corelocal.uniproc.internal.linux.threads;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;

/**
 * The system calls about ids. The guest is an ordinary user's only process: it leads its own
 * session, and has no children.
 */
public final class IdentityCalls implements CallGroup {
  private static final int UNCHANGED = -1;

  private final UserMemory memory;
  private final ThreadTable threads;

  public IdentityCalls(UserMemory memory, ThreadTable threads) {
    this.memory = memory;
    this.threads = threads;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "getpid" -> Identity.PROCESS;
      case "getppid" -> Identity.PARENT_PROCESS;
      case "getpgid", "getsid" -> {
        checkProcess(call.integer(0));
        yield Identity.PROCESS;
      }
      case "setpgid" -> {
        Errno.EINVAL.throwIf(call.integer(1) < 0);
        checkProcess(call.integer(0));
        yield Errno.EPERM.result();
      }
      case "setsid", "setgroups" -> Errno.EPERM.result();
      case "getuid", "geteuid", "getgid", "getegid", "setfsuid", "setfsgid" -> Identity.USER;
      case "getresuid", "getresgid" -> {
        for (int i = 0; i < 3; i++) {
          memory.writeInt(call.word(i), Identity.USER);
        }
        yield 0;
      }
      case "setuid", "setgid" ->
          call.integer(0) == UNCHANGED ? Errno.EINVAL.result() : setIds(call, 1);
      case "setreuid", "setregid" -> setIds(call, 2);
      case "setresuid", "setresgid" -> setIds(call, 3);
      case "getgroups" -> call.integer(0) < 0 ? Errno.EINVAL.result() : 0;
      case "wait4", "waitid" -> Errno.ECHILD.result();
      default -> call.decline();
    };
  }

  private void checkProcess(int id) {
    Errno.ESRCH.throwIf(id != 0 && !threads.isInProcess(id));
  }

  private static long setIds(SystemCall call, int count) {
    for (int i = 0; i < count; i++) {
      Errno.EPERM.throwIf(call.integer(i) != UNCHANGED && call.integer(i) != Identity.USER);
    }
    return 0;
  }
}
