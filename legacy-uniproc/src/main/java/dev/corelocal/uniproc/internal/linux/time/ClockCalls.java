package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.Wait;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The system calls that tell the time, or sleep. */
public final class ClockCalls implements CallGroup {
  private static final int TIMER_ABSTIME = 1;
  private static final int RUSAGE_SELF = 0;
  private static final int RUSAGE_CHILDREN = -1;
  private static final int RUSAGE_THREAD = 1;
  private static final int RUSAGE_BYTES = 144;
  private static final int RUSAGE_MAXRSS = 32;

  /**
   * No signal restarts a sleep. One that ends it has the time left written, unless to address 0.
   */
  private record Sleep(@Nullable Duration deadline, UserMemory memory, long leftAddress)
      implements Wait {
    static final String KIND = "sleep";

    @Override
    public Wait until(Duration newDeadline) {
      return new Sleep(newDeadline, memory, leftAddress);
    }

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeLong(leftAddress);
    }

    @Override
    public long interrupt(Duration left) {
      if (left.isZero()) {
        return 0;
      }
      if (leftAddress != 0) {
        TimeFormat.TIMESPEC.write(memory, leftAddress, left);
      }
      return Errno.EINTR.result();
    }
  }

  private final Clocks clocks;
  private final UserMemory memory;
  private final AddressSpace space;
  private final ThreadTable threads;
  private final WaitQueues waits;

  public ClockCalls(
      Clocks clocks, UserMemory memory, AddressSpace space, ThreadTable threads, WaitQueues waits) {
    this.clocks = clocks;
    this.memory = memory;
    this.space = space;
    this.threads = threads;
    this.waits = waits;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "clock_gettime" -> gettime(ClockIds.forReading(call.integer(0), threads), call.word(1));
      case "clock_getres" -> getres(call.integer(0), call.word(1));
      case "clock_settime" -> ClockIds.refusalToSet(call.integer(0)).result();
      case "settimeofday" -> Errno.EPERM.result();
      case "gettimeofday" -> gettimeofday(call.word(0), call.word(1));
      case "times" -> times(call.word(0));
      case "getrusage" -> getrusage(call.integer(0), call.word(1));
      case "nanosleep" -> sleep(Clock.MONOTONIC, 0, call.word(0), call.word(1));
      case "clock_nanosleep" ->
          sleep(
              ClockIds.forTimer(call.integer(0), threads),
              call.integer(1),
              call.word(2),
              call.word(3));
      default -> call.decline();
    };
  }

  private long gettime(Clock clock, long address) {
    TimeFormat.TIMESPEC.write(memory, address, clocks.read(clock));
    return 0;
  }

  private long getres(int id, long address) {
    ClockIds.forReading(id, threads);
    if (address != 0) {
      TimeFormat.TIMESPEC.write(memory, address, TimeFormat.TIMESPEC.unit());
    }
    return 0;
  }

  private long gettimeofday(long address, long zoneAddress) {
    if (address != 0) {
      TimeFormat.TIMEVAL.write(memory, address, clocks.read(Clock.REALTIME));
    }
    if (zoneAddress != 0) {
      memory.writeLongs(zoneAddress, 0);
    }
    return 0;
  }

  private long times(long address) {
    if (address != 0) {
      memory.writeLongs(address, ticks(clocks.read(Clock.PROCESS)), 0, 0, 0);
    }
    return ticks(clocks.uptime());
  }

  private long getrusage(int who, long address) {
    Errno.EINVAL.throwIf(who < RUSAGE_CHILDREN || who > RUSAGE_THREAD);
    memory.write(address, new byte[RUSAGE_BYTES]);
    if (who != RUSAGE_CHILDREN) {
      Clock clock = who == RUSAGE_SELF ? Clock.PROCESS : Clock.of(threads.current());
      TimeFormat.TIMEVAL.write(memory, address, clocks.read(clock));
      memory.writeLongs(address + RUSAGE_MAXRSS, space.residentBytes() >> 10);
    }
    return 0;
  }

  private long sleep(Clock clock, int flags, long address, long leftAddress) {
    Errno.EINVAL.throwIf(clock.thread() == threads.current());
    if (clock.countsProcessorTime()) {
      throw Errno.EOPNOTSUPP.unmodelled("a sleep on a CPU-time clock");
    }
    Errno.EFAULT.throwIf(address == 0);
    return waits.block(
        (flags & TIMER_ABSTIME) != 0
            ? new Sleep(clocks.deadlineAt(clock, address), memory, 0)
            : new Sleep(clocks.deadlineAfter(address), memory, leftAddress));
  }

  private static long ticks(Duration time) {
    return time.multipliedBy(Identity.TICKS_PER_SECOND).toSeconds();
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(Sleep.KIND, () -> new Sleep(null, memory, in.readLong()));
  }
}
