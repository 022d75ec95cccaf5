package dev.corelocal.uniproc.internal.linux.time;

import dev.corelocal.uniproc.internal.linux.threads.WaitQueues;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The timers of a process that are armed. */
public final class TimerQueue implements Stateful {
  public static final long NEVER = Long.MAX_VALUE;

  private record Overdue(Timer timer, Duration by) {}

  private final Clocks clocks;
  private final WaitQueues waits;
  private final Set<Timer> armed = new LinkedHashSet<>();
  private boolean hasBeenUsed;

  public TimerQueue(Clocks clocks, WaitQueues waits) {
    this.clocks = clocks;
    this.waits = waits;
  }

  /** Whether any timer has ever been armed. */
  public boolean hasBeenUsed() {
    return hasBeenUsed;
  }

  /** Returns a timer's interval, and how long it has left. */
  public TimerSetting settingOf(Timer timer) {
    return new TimerSetting(
        timer.interval, armed.contains(timer) ? timeLeft(timer) : Duration.ZERO);
  }

  /** Arms or disarms a timer. One whose time has passed expires at once. */
  public void set(Timer timer, TimerSetting setting, boolean isAbsolute) {
    disarm(timer);
    timer.interval = setting.interval();
    if (!setting.value().isZero()) {
      setExpiry(timer, setting.value().plus(isAbsolute ? Duration.ZERO : clocks.read(timer.clock)));
      armed.add(timer);
      hasBeenUsed = true;
      expire();
    }
  }

  /**
   * Fires the timers whose time has come, the earliest first, and wakes those who wait for them.
   */
  public void expire() {
    if (armed.isEmpty()) {
      return;
    }
    List<Overdue> due = new ArrayList<>();
    for (Timer timer : armed) {
      Duration late = clocks.read(timer.clock).minus(timer.expiry);
      if (!late.isNegative()) {
        due.add(new Overdue(timer, late));
      }
    }
    if (!due.isEmpty()) {
      due.sort(Comparator.comparing(Overdue::by).reversed());
      due.forEach(this::fire);
      waits.checkFiles();
    }
  }

  /** Returns the uptime at which a timer may wake a process whose threads all wait. */
  public Optional<Duration> firstDeadline() {
    return armed.stream()
        .filter(timer -> !timer.clock.countsProcessorTime() && timer.isWatched())
        .map(timer -> clocks.uptime().plus(timeLeft(timer)))
        .min(Comparator.naturalOrder());
  }

  /** Returns the cycle in which a process's only thread is to be interrupted, or {@link #NEVER}. */
  public long interruptCycle() {
    long first = NEVER;
    for (Timer timer : armed) {
      if (timer.isWatched()) {
        first = Math.min(first, clocks.cycleAfter(timeLeft(timer)));
      }
    }
    return first;
  }

  /** Returns a cycle before which no timer expires while one thread runs, or {@link #NEVER}. */
  public long earliestExpiryCycle() {
    long first = NEVER;
    for (Timer timer : armed) {
      first = Math.min(first, clocks.cycleBefore(timeLeft(timer)));
    }
    return first;
  }

  private void setExpiry(Timer timer, Duration expiry) {
    timer.expiry = expiry;
    timer.cyclesWhenSet = clocks.cyclesOn(timer.clock);
  }

  private void disarm(Timer timer) {
    armed.remove(timer);
    timer.expiry = Duration.ZERO;
    timer.cyclesWhenSet = 0;
  }

  private void fire(Overdue overdue) {
    Timer timer = overdue.timer;
    if (timer.interval.isZero()) {
      disarm(timer);
      timer.fire(1);
      return;
    }
    Duration late = Collections.min(List.of(overdue.by, Clocks.LONGEST_WAIT));
    long periodNanos = timer.interval.toNanos();
    setExpiry(
        timer, timer.expiry.plus(overdue.by).plusNanos(periodNanos - late.toNanos() % periodNanos));
    timer.fire(1 + late.toNanos() / periodNanos);
  }

  /** A timer that is due and has yet to fire has a nanosecond left, as in Linux. */
  private Duration timeLeft(Timer timer) {
    Duration left = timer.expiry.minus(clocks.read(timer.clock));
    return left.isNegative() || left.isZero() ? TimeFormat.TIMESPEC.unit() : left;
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeBoolean(hasBeenUsed);
    out.writeAll(
        armed,
        timer -> {
          out.writeObject(timer);
          out.writeLong(timer.cyclesWhenSet);
          clocks.saveTime(out, timer.expiry, timer.cyclesWhenSet);
        });
  }

  @Override
  public void restore(StateReader in) throws IOException {
    hasBeenUsed = in.readBoolean();
    in.readEach(
        () -> {
          Timer timer = in.readObject(Timer.class);
          timer.cyclesWhenSet = in.readCount();
          timer.expiry = clocks.restoreTime(in, timer.cyclesWhenSet);
          armed.add(timer);
        });
  }
}
