package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.time.Clock;
import dev.corelocal.uniproc.internal.linux.time.Timer;
import dev.corelocal.uniproc.internal.linux.time.TimerQueue;
import dev.corelocal.uniproc.internal.linux.time.TimerSetting;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A timerfd, from which a read takes the number of expirations since the last. */
final class TimerFile extends EventFile {
  static final String KIND = "timerfd";

  private final TimerQueue queue;
  private final Clock clock;
  private final Timer timer;
  private long unread;

  TimerFile(int flags, Clock clock, TimerQueue queue) {
    super(flags);
    this.queue = queue;
    this.clock = clock;
    timer = new CountingTimer(clock);
  }

  TimerSetting setting() {
    return queue.settingOf(timer);
  }

  void set(TimerSetting setting, boolean isAbsolute) {
    unread = 0;
    queue.set(timer, setting, isAbsolute);
  }

  @Override
  public void read(ByteBuffer buffer) {
    Errno.EINVAL.throwIf(buffer.remaining() < Long.BYTES);
    if (unread == 0) {
      throw notReady(PollEvents.IN);
    }
    putCount(buffer, unread);
    unread = 0;
  }

  @Override
  public int readiness() {
    return unread != 0 ? PollEvents.IN : 0;
  }

  @Override
  protected void close() {
    super.close();
    set(TimerSetting.DISARMED, /* isAbsolute= */ false);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    clock.save(out);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    super.save(out);
    out.writeLong(unread);
    out.writeObject(timer);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    super.restore(in);
    unread = in.readLong();
    in.check(in.readObject(Timer.class) == timer, "a timerfd");
  }

  static Timer recreateTimer(StateReader in) throws IOException {
    return in.readObject(TimerFile.class).timer;
  }

  final class CountingTimer extends Timer {
    static final String KIND = "timer of timerfd";

    private CountingTimer(Clock clock) {
      super(clock);
    }

    @Override
    public void saveOrigin(StateWriter out) throws IOException {
      out.writeKind(KIND);
      out.writeObject(TimerFile.this);
    }

    @Override
    protected void fire(long expirations) {
      if (isWatched()) {
        announce(PollEvents.IN);
      }
      unread += expirations;
    }

    @Override
    protected boolean isWatched() {
      return unread == 0;
    }
  }
}
