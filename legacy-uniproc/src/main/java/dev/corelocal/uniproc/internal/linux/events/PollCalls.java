package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.signals.SignalSet;
import dev.corelocal.uniproc.internal.linux.signals.ThreadSignals;
import dev.corelocal.uniproc.internal.linux.threads.ThreadTable;
import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.linux.time.Clocks;
import dev.corelocal.uniproc.internal.linux.time.TimeFormat;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The system calls that wait for any of several files. */
public final class PollCalls implements CallGroup {
  private static final int MOST_EVENTS = Integer.MAX_VALUE / Epoll.EVENT_BYTES;

  private record EpollQuery(Epoll epoll, long address, int most) implements FileQuery {
    static final String KIND = "epoll query";

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(epoll);
      out.writeLong(address);
      out.writeInt(most);
    }

    @Override
    public int reportIfReady(UserMemory memory) {
      return epoll.collect(memory, address, most);
    }
  }

  private final UserMemory memory;
  private final Descriptors descriptors;
  private final Clocks clocks;
  private final ThreadTable threads;
  private final WaitQueues waits;

  public PollCalls(
      UserMemory memory,
      Descriptors descriptors,
      Clocks clocks,
      ThreadTable threads,
      WaitQueues waits) {
    this.memory = memory;
    this.descriptors = descriptors;
    this.clocks = clocks;
    this.threads = threads;
    this.waits = waits;
  }

  @Override
  public long serve(SystemCall call) {
    return switch (call.name()) {
      case "ppoll" ->
          poll(
              PollQuery.read(descriptors, memory, call.word(0), call.integer(1)),
              call.integer(1),
              call.word(2),
              readMask(call.word(3), call.word(4)));
      case "pselect6" ->
          poll(
              SelectQuery.read(descriptors, memory, call),
              call.integer(0),
              call.word(4),
              readIndirectMask(call.word(5)));
      case "epoll_pwait" ->
          epollWait(call, call.integer(3) < 0 ? null : Duration.ofMillis(call.integer(3)));
      case "epoll_pwait2" -> epollWait(call, readTimeout(call.word(3)));
      default -> call.decline();
    };
  }

  /** With no files the call is a sleep, and even one of no length gives up the CPU. */
  private long poll(FileQuery query, int files, long timeoutAddress, OptionalLong mask) {
    Duration timeout = readTimeout(timeoutAddress);
    int ready = query.reportIfReady(memory);
    if (ready > 0) {
      return ready;
    }
    ThreadSignals signals = threads.current().signals();
    mask.ifPresent(signals::blockDuringCall);
    if (files > 0 && Duration.ZERO.equals(timeout) && !signals.isAnyDue()) {
      signals.restoreMask();
      query.reportNone(memory, /* isInterrupted= */ false);
      return 0;
    }
    return block(query, timeout, timeoutAddress);
  }

  private long epollWait(SystemCall call, @Nullable Duration timeout) {
    OptionalLong mask = readMask(call.word(4), call.word(5));
    int most = call.integer(2);
    Errno.EINVAL.throwIf(most <= 0 || most > MOST_EVENTS);
    Epoll epoll = descriptors.get(call.integer(0), Epoll.class, Errno.EINVAL);
    FileQuery query = new EpollQuery(epoll, call.word(1), most);
    int ready = query.reportIfReady(memory);
    if (ready > 0 || Duration.ZERO.equals(timeout)) {
      return ready;
    }
    mask.ifPresent(threads.current().signals()::blockDuringCall);
    return block(query, timeout, 0);
  }

  private long block(FileQuery query, @Nullable Duration timeout, long leftAddress) {
    Duration deadline = timeout == null ? null : clocks.after(timeout);
    return waits.block(new QueryWait(query, memory, deadline, leftAddress));
  }

  private @Nullable Duration readTimeout(long address) {
    return address == 0 ? null : TimeFormat.TIMESPEC.read(memory, address);
  }

  private OptionalLong readMask(long address, long sizeBytes) {
    return address == 0
        ? OptionalLong.empty()
        : OptionalLong.of(SignalSet.read(memory, address, sizeBytes));
  }

  /** For want of a seventh argument, {@code pselect6} points to the mask's address and size. */
  private OptionalLong readIndirectMask(long address) {
    return address == 0
        ? OptionalLong.empty()
        : readMask(memory.readLong(address), memory.readLong(address + Long.BYTES));
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(
        EpollQuery.KIND,
        () -> new EpollQuery(in.readObject(Epoll.class), in.readLong(), in.readInt()));
    in.declare(PollQuery.KIND, () -> PollQuery.recreate(in, descriptors));
    in.declare(SelectQuery.KIND, () -> SelectQuery.recreate(in, descriptors));
    in.declare(
        QueryWait.KIND,
        () -> new QueryWait(in.readObject(FileQuery.class), memory, null, in.readLong()));
  }
}
