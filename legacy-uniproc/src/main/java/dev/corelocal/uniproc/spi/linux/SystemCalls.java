package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.SystemCallNames;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.threads.FileWait;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a system call from a thread's registers to the group that serves it, and returns. */
final class SystemCalls {
  /** Not Linux's: a guest marks its region of interest with it. */
  static final int MARK_REGION = 0x434c;

  /** After these, every thread that waits in a read or a write tries again, which takes it time. */
  private static final Set<String> PROMPT_RETRIES =
      Set.of("read", "write", "readv", "writev", "sendfile", "close", "dup3");

  private static final Set<String> READ_CLOCK =
      Set.of(
          "clock_gettime",
          "gettimeofday",
          "times",
          "getrusage",
          "sysinfo",
          "getitimer",
          "setitimer",
          "timer_gettime",
          "timer_settime",
          "timerfd_gettime",
          "timerfd_settime");

  private final List<CallGroup> groups;
  private final Platform platform;
  private final ThreadTable threads;
  private final WaitQueues waits;
  private final SignalRouter router;
  private final Warnings warnings;
  private final Consumer<String> hostErrors;

  /** Creates a dispatcher that tells {@code hostErrors} what made results depend on the host. */
  SystemCalls(
      List<CallGroup> groups,
      Platform platform,
      ThreadTable threads,
      WaitQueues waits,
      SignalRouter router,
      Warnings warnings,
      Consumer<String> hostErrors) {
    this.groups = groups;
    this.platform = platform;
    this.threads = threads;
    this.waits = waits;
    this.router = router;
    this.warnings = warnings;
    this.hostErrors = hostErrors;
  }

  static boolean readsClock(String call) {
    return READ_CLOCK.contains(call);
  }

  /** Whether the trap that a hart is at is a call that tells the time. */
  static boolean isAboutToReadClock(Hart hart) {
    return readsClock(SystemCallNames.of(hart.register(Register.A7)))
        && hart.pendingTrap().cause() == Trap.Cause.SYSTEM_CALL;
  }

  List<CallGroup> groups() {
    return groups;
  }

  /** Performs the call at a thread's pc, and wakes those for whom it has changed something. */
  void perform(GuestThread thread, int cpuNumber) {
    threads.setCurrent(thread);
    long movedBefore = thread.beginCall();
    long blockedBefore = thread.signals().blocked();
    SystemCall call = new SystemCall(thread.hart(), thread.toldCpu(cpuNumber), movedBefore);
    thread.hart().retireSystemCall();
    try {
      long result = resultOf(call);
      if (!thread.isWaiting()) {
        thread.hart().setRegister(Register.A0, result);
      }
      if (PROMPT_RETRIES.contains(call.name())) {
        waits.retryTransfers();
      }
    } catch (WouldBlockException e) {
      if (call.movedBytes() != movedBefore) {
        waits.retryTransfers();
      }
      waits.block(new FileWait(e.condition(), call.movedBytes()));
    }
    router.reroute(thread.hasExited() ? ~0L : thread.signals().blocked() & ~blockedBefore);
    waits.checkFiles();
    if (thread.isWaiting() && thread.signals().isAnyDue()) {
      waits.interrupt(thread);
    }
  }

  private long resultOf(SystemCall call) {
    try {
      return dispatch(call);
    } catch (ErrnoException e) {
      e.unmodelledFeature().ifPresent(feature -> warnOfUnmodelled(call, feature, e.errno()));
      if (e.errno() == Errno.EPIPE) {
        router.sendToThread(Signal.sent(Signal.SIGPIPE, Signal.SI_USER), threads.current());
      }
      return e.errno().result();
    } catch (IOException e) {
      if (Errno.of(e) == Errno.EIO) {
        hostErrors.accept(
            "the program got EIO, since the host could not use a file: " + reasonOf(e));
      }
      return Errno.of(e).result();
    }
  }

  private long dispatch(SystemCall call) throws IOException {
    long number = threads.current().hart().register(Register.A7);
    if (number == MARK_REGION) {
      platform.markRegion(call.word(0) != 0);
      return 0;
    }
    for (CallGroup group : groups) {
      long result = group.serve(call);
      if (!call.takeDeclined()) {
        return result;
      }
    }
    warnings.add(
        "system call " + call.name() + " (" + number + ") is not supported; it returned ENOSYS");
    return Errno.ENOSYS.result();
  }

  private void warnOfUnmodelled(SystemCall call, String feature, Errno error) {
    warnings.add(
        "system call %s: %s is not modelled; it returned %s"
            .formatted(call.name(), feature, error));
  }

  /** Leaves out the file, so that a thousand failures make one warning. */
  private static @Nullable String reasonOf(IOException e) {
    return e instanceof FileSystemException named ? named.getReason() : e.getMessage();
  }
}
