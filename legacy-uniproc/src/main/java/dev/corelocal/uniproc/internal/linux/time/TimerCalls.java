package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.Signal;
import dev.corelocal.uniproc.internal.linux.signals.TimerSignal;
import dev.corelocal.uniproc.internal.linux.threads.GuestThread;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** The system calls for interval timers and POSIX timers. */
public final class TimerCalls implements CallGroup {
  private static final int ITIMER_REAL = 0;
  private static final int ITIMER_VIRTUAL = 1;
  private static final int ITIMER_PROF = 2;
  private static final int TIMER_ABSTIME = 1;

  private static final int SIGEV_SIGNAL = 0;
  private static final int SIGEV_NONE = 1;
  private static final int SIGEV_THREAD = 2;
  private static final int SIGEV_THREAD_ID = 4;

  /** Stands in for {@code RLIMIT_SIGPENDING}. It allows a timer for each thread. */
  private static final int MOST_TIMERS = 1 << 15;

  private final UserMemory memory;
  private final ThreadTable threads;
  private final SignalRouter router;
  private final TimerQueue queue;
  private final Map<Integer, IntervalTimer> intervalTimers = new HashMap<>();
  private final Map<Integer, PosixTimer> posixTimers = new HashMap<>();
  private int nextId;

  public TimerCalls(UserMemory memory, ThreadTable threads, SignalRouter router, TimerQueue queue) {
    this.memory = memory;
    this.threads = threads;
    this.router = router;
    this.queue = queue;
  }

  @Override
  public long serve(SystemCall call) {
    int first = call.integer(0);
    return switch (call.name()) {
      case "getitimer" -> get(intervalTimer(first), TimeFormat.TIMEVAL, call.word(1));
      case "setitimer" -> setitimer(intervalTimer(first), call.word(1), call.word(2));
      case "timer_create" -> create(ClockIds.forTimer(first, threads), call.word(1), call.word(2));
      case "timer_gettime" -> get(posixTimer(first), TimeFormat.TIMESPEC, call.word(1));
      case "timer_settime" ->
          settime(posixTimer(first), call.integer(1), call.word(2), call.word(3));
      case "timer_getoverrun" -> posixTimer(first).overruns();
      case "timer_delete" -> {
        queue.set(posixTimer(first), TimerSetting.DISARMED, /* isAbsolute= */ false);
        posixTimers.remove(first);
        yield 0;
      }
      default -> call.decline();
    };
  }

  private long get(Timer timer, TimeFormat format, long address) {
    queue.settingOf(timer).write(format, memory, address);
    return 0;
  }

  private long setitimer(IntervalTimer timer, long address, long oldAddress) {
    TimerSetting setting =
        address == 0
            ? TimerSetting.DISARMED
            : TimerSetting.read(TimeFormat.TIMEVAL, memory, address);
    return replace(timer, setting, /* isAbsolute= */ false, TimeFormat.TIMEVAL, oldAddress);
  }

  private long settime(PosixTimer timer, int flags, long address, long oldAddress) {
    Errno.EINVAL.throwIf(address == 0);
    TimerSetting setting = TimerSetting.read(TimeFormat.TIMESPEC, memory, address);
    GuestThread owner = timer.clock.thread();
    Errno.ESRCH.throwIf(owner != null && owner.hasExited());
    timer.forgetOverruns();
    return replace(timer, setting, (flags & TIMER_ABSTIME) != 0, TimeFormat.TIMESPEC, oldAddress);
  }

  private long replace(
      Timer timer, TimerSetting setting, boolean isAbsolute, TimeFormat format, long oldAddress) {
    TimerSetting old = queue.settingOf(timer);
    queue.set(timer, setting.value().isZero() ? TimerSetting.DISARMED : setting, isAbsolute);
    if (oldAddress != 0) {
      old.write(format, memory, oldAddress);
    }
    return 0;
  }

  private long create(Clock clock, long eventAddress, long idAddress) {
    Errno.EAGAIN.throwIf(posixTimers.size() >= MOST_TIMERS || nextId == Integer.MAX_VALUE);
    PosixTimer timer =
        eventAddress == 0
            ? new PosixTimer(
                clock, new TimerSignal(nextId, Signal.SIGALRM, nextId), null, threads, router)
            : readEvent(clock, eventAddress);
    memory.writeInt(idAddress, nextId);
    posixTimers.put(nextId++, timer);
    return 0;
  }

  /** The C library runs the thread of {@code SIGEV_THREAD}, so to the kernel that is a signal. */
  private PosixTimer readEvent(Clock clock, long address) {
    int number = memory.readInt(address + 8);
    int notification = memory.readInt(address + 12);
    if (notification == SIGEV_NONE) {
      return new PosixTimer(clock, null, null, threads, router);
    }
    GuestThread target =
        switch (notification) {
          case SIGEV_SIGNAL, SIGEV_THREAD -> null;
          case SIGEV_THREAD_ID -> threads.get(memory.readInt(address + 16), Errno.EINVAL);
          default -> throw Errno.EINVAL.exception();
        };
    Errno.EINVAL.throwIf(number < 1 || number > Signal.LAST);
    TimerSignal signal = new TimerSignal(nextId, number, memory.readLong(address));
    return new PosixTimer(clock, signal, target, threads, router);
  }

  private IntervalTimer intervalTimer(int which) {
    return intervalTimers.computeIfAbsent(which, this::newIntervalTimer);
  }

  /** The kernel takes no simulated time, so the two timers of processor time count alike. */
  private IntervalTimer newIntervalTimer(int which) {
    return switch (which) {
      case ITIMER_REAL -> new IntervalTimer(Clock.MONOTONIC, Signal.SIGALRM, threads, router);
      case ITIMER_VIRTUAL -> new IntervalTimer(Clock.PROCESS, Signal.SIGVTALRM, threads, router);
      case ITIMER_PROF -> new IntervalTimer(Clock.PROCESS, Signal.SIGPROF, threads, router);
      default -> throw Errno.EINVAL.exception();
    };
  }

  private PosixTimer posixTimer(int id) {
    PosixTimer timer = posixTimers.get(id);
    if (timer == null) {
      throw Errno.EINVAL.exception();
    }
    return timer;
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(
        IntervalTimer.KIND,
        () -> new IntervalTimer(Clock.restore(in), in.readInt(1, Signal.LAST), threads, router));
    in.declare(
        PosixTimer.KIND,
        () ->
            new PosixTimer(
                Clock.restore(in),
                in.readObjectOrNull(TimerSignal.class),
                in.readObjectOrNull(GuestThread.class),
                threads,
                router));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(nextId);
    saveTimers(out, intervalTimers);
    saveTimers(out, posixTimers);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    nextId = in.readInt(0, Integer.MAX_VALUE);
    in.readEach(() -> intervalTimers.put(in.readInt(), in.readObject(IntervalTimer.class)));
    in.readEach(() -> posixTimers.put(in.readInt(), in.readObject(PosixTimer.class)));
  }

  private static void saveTimers(StateWriter out, Map<Integer, ? extends Timer> timers)
      throws IOException {
    out.writeAll(
        new TreeSet<>(timers.keySet()),
        id -> {
          out.writeInt(id);
          out.writeObject(timers.get(id));
        });
  }
}
