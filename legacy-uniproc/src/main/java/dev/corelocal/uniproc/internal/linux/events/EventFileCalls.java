package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.SignalSet;
import dev.corelocal.uniproc.internal.linux.threads.SignalRouter;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.time.Clock;
import dev.corelocal.uniproc.internal.linux.time.ClockIds;
import dev.corelocal.uniproc.internal.linux.time.TimeFormat;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.linux.time.TimerSetting;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.linux.vfs.OpenFile;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;

/** The system calls that make and set up pipes, eventfds, timerfds, signalfds and epoll sets. */
public final class EventFileCalls implements CallGroup {
  private static final int O_NOTIFICATION_PIPE = OpenFile.O_EXCL;
  private static final int EFD_SEMAPHORE = 1;
  private static final int TFD_TIMER_ABSTIME = 1;
  private static final int TFD_TIMER_CANCEL_ON_SET = 2;
  private static final int NEW_DESCRIPTOR = -1;

  private static final int EPOLL_CTL_ADD = 1;
  private static final int EPOLL_CTL_DEL = 2;
  private static final int EPOLL_CTL_MOD = 3;

  /** What may go with {@code EPOLLEXCLUSIVE}, which allows Linux to wake fewer threads. */
  private static final int EXCLUSIVE_EVENTS =
      PollEvents.IN
          | PollEvents.OUT
          | PollEvents.ALWAYS
          | EpollInterest.EPOLLWAKEUP
          | EpollInterest.EPOLLET
          | EpollInterest.EPOLLEXCLUSIVE;

  private final UserMemory memory;
  private final Descriptors descriptors;
  private final ThreadTable threads;
  private final SignalRouter router;
  private final TimerQueue timers;

  public EventFileCalls(
      UserMemory memory,
      Descriptors descriptors,
      ThreadTable threads,
      SignalRouter router,
      TimerQueue timers) {
    this.memory = memory;
    this.descriptors = descriptors;
    this.threads = threads;
    this.router = router;
    this.timers = timers;
  }

  @Override
  public long serve(SystemCall call) {
    int first = call.integer(0);
    return switch (call.name()) {
      case "pipe2" -> pipe(call.word(0), call.integer(1));
      case "eventfd2" -> eventfd(Integer.toUnsignedLong(first), call.integer(1));
      case "signalfd4" ->
          signalfd(first, SignalSet.read(memory, call.word(1), call.word(2)), call.integer(3));
      case "timerfd_create" -> {
        int flags = openFlags(call.integer(1));
        yield descriptors.add(new TimerFile(flags, ClockIds.forTimerFile(first), timers), flags);
      }
      case "timerfd_settime" -> setTimer(first, call.integer(1), call.word(2), call.word(3));
      case "timerfd_gettime" -> {
        timerFile(first).setting().write(TimeFormat.TIMESPEC, memory, call.word(1));
        yield 0;
      }
      case "epoll_create1" -> {
        Errno.EINVAL.throwIf((first & ~OpenFile.O_CLOEXEC) != 0);
        yield descriptors.add(new Epoll(), first);
      }
      case "epoll_ctl" -> epollControl(first, call.integer(1), call.integer(2), call.word(3));
      default -> call.decline();
    };
  }

  private long pipe(long address, int flags) {
    int shared =
        openFlags(flags & ~(OpenFile.O_DIRECT | O_NOTIFICATION_PIPE)) & ~OpenFile.O_ACCMODE;
    if (shared != flags) {
      throw Errno.EINVAL.unmodelled(
          (flags & OpenFile.O_DIRECT) != 0 ? "O_DIRECT" : "O_NOTIFICATION_PIPE");
    }
    descriptors.requireRoomFor(2);
    // A bad address must fail before there are descriptors to take back.
    memory.writeLongs(address, 0);
    Pipe pipe = new Pipe(flags);
    memory.writeInt(address, descriptors.add(pipe.readEnd, flags));
    memory.writeInt(address + Integer.BYTES, descriptors.add(pipe.writeEnd, flags));
    return 0;
  }

  private long eventfd(long count, int flags) {
    boolean isSemaphore = (flags & EFD_SEMAPHORE) != 0;
    return descriptors.add(
        new EventCounter(openFlags(flags & ~EFD_SEMAPHORE), count, isSemaphore), flags);
  }

  private long signalfd(int given, long set, int flags) {
    int openFlags = openFlags(flags);
    int descriptor =
        given == NEW_DESCRIPTOR
            ? descriptors.add(new SignalFile(openFlags, threads, router), flags)
            : given;
    descriptors.get(descriptor, SignalFile.class, Errno.EINVAL).watch(set);
    return descriptor;
  }

  /** Nothing sets the clock, so {@code TFD_TIMER_CANCEL_ON_SET} never has a timer to cancel. */
  private long setTimer(int descriptor, int flags, long address, long oldAddress) {
    TimerSetting setting = TimerSetting.read(TimeFormat.TIMESPEC, memory, address);
    Errno.EINVAL.throwIf((flags & ~(TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET)) != 0);
    TimerFile file = timerFile(descriptor);
    TimerSetting old = file.setting();
    file.set(setting, (flags & TFD_TIMER_ABSTIME) != 0);
    if (oldAddress != 0) {
      old.write(TimeFormat.TIMESPEC, memory, oldAddress);
    }
    return 0;
  }

  private TimerFile timerFile(int descriptor) {
    return descriptors.get(descriptor, TimerFile.class, Errno.EINVAL);
  }

  private long epollControl(int setDescriptor, int operation, int descriptor, long address) {
    int events = operation == EPOLL_CTL_DEL ? 0 : memory.readInt(address);
    long data = operation == EPOLL_CTL_DEL ? 0 : memory.readLong(address + Long.BYTES);
    OpenFile set = descriptors.get(setDescriptor);
    OpenFile file = descriptors.get(descriptor);
    Errno.EPERM.throwIf(!file.isPollable());
    if (file == set || !(set instanceof Epoll epoll)) {
      throw Errno.EINVAL.exception();
    }
    boolean mayBeExclusive =
        operation != EPOLL_CTL_MOD && !(file instanceof Epoll) && (events & ~EXCLUSIVE_EVENTS) == 0;
    Errno.EINVAL.throwIf((events & EpollInterest.EPOLLEXCLUSIVE) != 0 && !mayBeExclusive);
    EpollInterest.Key key = new EpollInterest.Key(file, descriptor);
    switch (operation) {
      case EPOLL_CTL_ADD -> epoll.add(key, events, data);
      case EPOLL_CTL_DEL -> epoll.remove(epoll.find(key));
      case EPOLL_CTL_MOD -> {
        EpollInterest interest = epoll.find(key);
        Errno.EINVAL.throwIf(interest.has(EpollInterest.EPOLLEXCLUSIVE));
        epoll.change(interest, events, data);
      }
      default -> throw Errno.EINVAL.exception();
    }
    return 0;
  }

  /** Returns the flags of a new file, given the two that all these calls take. */
  private static int openFlags(int flags) {
    Errno.EINVAL.throwIf((flags & ~(OpenFile.O_NONBLOCK | OpenFile.O_CLOEXEC)) != 0);
    return flags | OpenFile.O_RDWR;
  }

  /** A file is made with no flags, and then restores them. */
  @Override
  public void declareKinds(StateReader in) {
    in.declare(Pipe.KIND, () -> new Pipe(0));
    in.declare(Pipe.End.KIND, () -> Pipe.recreateEnd(in));
    in.declare(EventCounter.KIND, () -> new EventCounter(0, in.readLong(), in.readBoolean()));
    in.declare(SignalFile.KIND, () -> new SignalFile(0, threads, router));
    in.declare(TimerFile.KIND, () -> new TimerFile(0, Clock.restore(in), timers));
    in.declare(TimerFile.CountingTimer.KIND, () -> TimerFile.recreateTimer(in));
    in.declare(Epoll.KIND, Epoll::new);
    in.declare(EpollInterest.KIND, () -> EpollInterest.recreate(in));
    in.declare(
        EventFile.Readiness.KIND,
        () -> new EventFile.Readiness(in.readObject(EventFile.class), in.readInt()));
    in.declare(
        EventCounter.Room.KIND,
        () -> new EventCounter.Room(in.readObject(EventCounter.class), in.readLong()));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    for (EventFile file : descriptors.filesOf(EventFile.class)) {
      file.saveLinks(out);
    }
  }

  @Override
  public void restore(StateReader in) throws IOException {
    for (EventFile file : descriptors.filesOf(EventFile.class)) {
      file.restoreLinks(in);
    }
  }
}
