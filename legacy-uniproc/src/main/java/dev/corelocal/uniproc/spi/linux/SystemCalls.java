package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.isa.Trap;
import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.SystemCallNames;
import dev.corelocal.uniproc.internal.linux.abi.Termination;
import dev.corelocal.uniproc.internal.linux.abi.WouldBlockException;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.signals.Signals;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a system call from a hart's registers to the class that serves it, and returns. */
final class SystemCalls {

  /** Not Linux's: a guest marks its region of interest with it. */
  static final int MARK_REGION = 0x434c;

  private static final Set<String> MAY_CHANGE_PIPES =
      Set.of("read", "write", "readv", "writev", "sendfile", "close", "dup3");

  private static final Set<String> READ_CLOCK =
      Set.of("clock_gettime", "gettimeofday", "times", "getrusage", "sysinfo");

  /**
   * The classes that serve a process.
   *
   * @param hostErrors what went wrong on the host, and made the results depend on that
   */
  record Services(
      Termination termination,
      Platform platform,
      ProcessResources resources,
      TimeCalls time,
      WaitCalls waits,
      ThreadCalls threads,
      Set<String> hostErrors) {}

  private final GuestThread thread;
  private final Hart hart;
  private final Signals signals;
  private final Services services;
  private final SystemCall call;

  SystemCalls(GuestThread thread, Services services) {
    this.thread = thread;
    this.hart = thread.hart;
    this.signals = thread.signals;
    this.services = services;
    call = new SystemCall(hart, thread.cpu, thread.pipedBytes);
  }

  /** Whether the trap that a hart is at is a call that tells the time. */
  static boolean isAboutToReadClock(Hart hart) {
    return READ_CLOCK.contains(SystemCallNames.of(hart.register(Register.A7)))
        && hart.pendingTrap().cause() == Trap.Cause.SYSTEM_CALL;
  }

  /** Performs the call at the thread's pc. */
  void perform() {
    long pipedBytes = thread.pipedBytes;
    long number = hart.register(Register.A7);
    String name = call.name();
    hart.retireSystemCall();
    long result;
    try {
      result = number == MARK_REGION ? markRegion() : threadCall(name);
    } catch (ErrnoException e) {
      result = e.errno().result();
      e.unmodelledFeature().ifPresent(feature -> warnOfUnmodelled(feature, e.errno()));
      if (e.errno() == Errno.EPIPE) {
        signals.post(Signal.SIGPIPE, Signal.SI_USER);
      }
    } catch (IOException e) {
      result = Errno.of(e).result();
      if (Errno.of(e) == Errno.EIO) {
        services.hostErrors.add(
            "the program got EIO, since the host could not use a file: " + reasonOf(e));
      }
    } catch (WouldBlockException e) {
      thread.pipedBytes = call.movedBytes();
      if (thread.pipedBytes != pipedBytes) {
        services.waits.notePipesMayHaveChanged();
      }
      services.waits.awaitPipe(thread, name);
      return;
    }
    thread.pipedBytes = call.movedBytes();
    hart.setRegister(Register.A0, result);
    if (MAY_CHANGE_PIPES.contains(name)) {
      services.waits.notePipesMayHaveChanged();
    }
  }

  private long markRegion() {
    services.platform.markRegion(word(0) != 0);
    return 0;
  }

  private long threadCall(String name) throws IOException {
    ThreadCalls threads = services.threads;
    return switch (name) {
      case "clone" ->
          ThreadCalls.makesThread(word(0))
              ? threads.clone(thread, word(0), word(1), word(2), word(3), word(4))
              : unsupported(name);
      case "exit" -> threads.exit(thread, word(0));
      case "gettid" -> thread.id;
      case "set_tid_address" -> threads.setTidAddress(thread, word(0));
      case "sched_yield" -> threads.schedYield(thread);
      case "kill" -> threads.kill(thread, integer(0), integer(1));
      case "tkill" -> threads.tkill(integer(0), integer(1));
      case "tgkill" -> threads.tkill(integer(1), integer(2));
      default -> processCall(name);
    };
  }

  private long processCall(String name) throws IOException {
    return switch (name) {
      case "exit_group" -> {
        services.termination.exit(word(0));
        yield 0;
      }
      case "getpid", "getpgid", "getsid" -> Identity.PROCESS;
      case "getppid" -> Identity.PARENT_PROCESS;
      case "getuid", "geteuid", "getgid", "getegid" -> Identity.USER;
      case "wait4", "waitid" -> Errno.ECHILD.result();
      case "rt_sigaction" -> signals.sigaction(integer(0), word(1), word(2));
      case "rt_sigprocmask" -> signals.sigprocmask(integer(0), word(1), word(2));
      case "rt_sigpending" -> signals.sigpending(word(0));
      case "rt_sigreturn" -> signals.sigreturn();
      case "rt_sigsuspend" -> {
        signals.maskUntilHandler(word(0));
        yield services.waits.pause(thread, name, 0);
      }
      case "rt_sigtimedwait" -> {
        services.threads.gatherProcessSignals(thread, word(0));
        yield services.waits.sigtimedwait(thread, word(0), word(1), word(2));
      }
      case "sigaltstack" -> signals.alternateStack.sigaltstack(word(0), word(1));
      case "set_robust_list",
          "sched_setaffinity",
          "setpriority",
          "sched_getscheduler",
          "getgroups" ->
          0;
      // Newer C libraries probe for these, and do without.
      case "rseq", "clone3" -> Errno.ENOSYS.result();
      default -> timeCall(name);
    };
  }

  private long timeCall(String name) throws IOException {
    TimeCalls time = services.time;
    WaitCalls waits = services.waits;
    return switch (name) {
      case "clock_gettime" -> time.clockGettime(integer(0), word(1));
      case "clock_getres" -> time.clockGetres(word(1));
      case "gettimeofday" -> time.gettimeofday(word(0));
      case "times" -> time.times(word(0));
      case "getrusage" ->
          time.getrusage(integer(0), word(1), services.resources.space.residentBytes());
      case "nanosleep" ->
          waits.clockNanosleep(thread, TimeCalls.CLOCK_MONOTONIC, 0, word(0), word(1));
      case "clock_nanosleep" ->
          waits.clockNanosleep(thread, integer(0), integer(1), word(2), word(3));
      case "futex" ->
          waits.futex(thread, word(0), integer(1), integer(2), word(3), word(4), integer(5));
      case "ppoll" -> integer(1) == 0 ? waits.pause(thread, name, word(2)) : unsupported(name);
      case "pselect6" -> integer(0) == 0 ? waits.pause(thread, name, word(4)) : unsupported(name);
      default -> resourceCall();
    };
  }

  private long resourceCall() throws IOException {
    for (CallGroup group : services.resources.calls()) {
      long result = group.serve(call);
      if (!call.takeDeclined()) {
        return result;
      }
    }
    return unsupported(call.name());
  }

  private long unsupported(String name) {
    long number = hart.register(Register.A7);
    services.resources.warnings.add(
        "system call " + name + " (" + number + ") is not supported; it returned ENOSYS");
    return Errno.ENOSYS.result();
  }

  private void warnOfUnmodelled(String feature, Errno error) {
    services.resources.warnings.add(
        "system call %s: %s is not modelled; it returned %s"
            .formatted(call.name(), feature, error));
  }

  private long word(int argument) {
    return hart.register(Register.A0 + argument);
  }

  private int integer(int argument) {
    return (int) word(argument);
  }

  /** Leaves out the file, so that a thousand failures make one warning. */
  private static @Nullable String reasonOf(IOException e) {
    return e instanceof FileSystemException named ? named.getReason() : e.getMessage();
  }
}
