package dev.corelocal.engine;

import static java.util.Objects.requireNonNull;

import dev.corelocal.runtime.CoreContext;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A core during a run: its turns, and what it does at the gate, at a port and at its end. It
 * belongs to the thread that drives its lane.
 */
final class RunningCore extends CoreContext {
  private static final long NOTHING = -1;

  final int id;
  final Mailboxes mailboxes;

  /** The host time that the core has lately taken, relative to other cores. */
  long load = 1;

  /** Set before the run, if it is to be compared with others. */
  @Nullable AccessLog log;

  private final Core core;
  private final Stepper stepper;
  private final Carriers carriers;
  private final Semaphore resumption = new Semaphore(0);

  /** Takes the gate's place when there is no order. */
  private final @Nullable Semaphore exclusion;

  private @Nullable Lane lane;
  private @Nullable CoreResult result;
  private boolean started;
  private long turnEnd;
  private int sharedDepth;
  private long sharedAccesses;

  /** Whether the core waits in the middle of a turn, on a thread that only it can use. */
  private boolean waiting;

  /** The horizon that the core waits for. */
  private long awaitedStamp = NOTHING;

  RunningCore(
      int id, Core core, List<Port> ports, Carriers carriers, @Nullable Semaphore exclusion) {
    this.id = id;
    this.core = core;
    this.stepper = core.stepper();
    this.carriers = carriers;
    this.exclusion = exclusion;
    this.mailboxes = new Mailboxes(ports);
    Core.Streams streams = core.streams();
    if (streams != null) {
      setStreams(streams.in(), streams.out(), streams.err());
    }
  }

  static RunningCore calling() {
    if (CoreContext.current() instanceof RunningCore core) {
      return core;
    }
    throw new IllegalStateException("this thread belongs to no core of a running simulation");
  }

  // What the lane asks and tells.

  long stamp() {
    return hasEnded() ? Stamp.NEVER : Stamp.of(time(), id);
  }

  long awaitedStamp() {
    return awaitedStamp;
  }

  /** Returns the core's time if it can run at this horizon, and otherwise {@link Stamp#NEVER}. */
  long runnableTime(long horizon) {
    long now = Math.min(time(), Stamp.LAST_TIME);
    boolean runnable =
        waiting ? awaitedStamp <= horizon : !hasEnded() && now < mailboxes.firstDueTime();
    return runnable ? now : Stamp.NEVER;
  }

  /** Whether the core waits, or will, for a horizon above {@code after} and up to {@code last}. */
  boolean needsHorizonWithin(long after, long last) {
    long sent = mailboxes.firstUnansweredTime();
    return (sent != Stamp.NEVER && Stamp.of(sent, id) <= last)
        || (awaitedStamp > after && awaitedStamp <= last);
  }

  boolean hasEnded() {
    return result != null;
  }

  CoreResult result() {
    return requireNonNull(result);
  }

  /** A waiting core's thread may be the one that drives its lane, so it stays in that lane. */
  boolean canMove() {
    return !waiting;
  }

  void moveTo(Lane lane) {
    this.lane = lane;
  }

  private Lane lane() {
    return requireNonNull(lane);
  }

  // Turns.

  /** Lets the core's next turn last until its clock reaches {@code end}. */
  void grantTurn(long end) {
    if (core.isStepped()) {
      turnEnd = Math.min(end, mailboxes.firstDueTime());
    } else {
      turnEnd = end;
      setAlarm(end);
    }
  }

  /** Steps the core through its turn on the calling thread, and returns whose turn is next. */
  @Nullable RunningCore takeTurn() {
    try {
      if (!started) {
        started = true;
        stepper.start();
      } else if (!stepThroughTurn()) {
        stepper.finish();
        runShutdownHooks();
        end(0, null);
      }
    } catch (Throwable failure) {
      runShutdownHooks();
      end(1, failure);
    }
    return lane().next();
  }

  private boolean stepThroughTurn() throws Exception {
    do {
      if (!stepper.step()) {
        return false;
      }
    } while (time() < turnEnd);
    return true;
  }

  /** Ends the turn where the core stands. Returns once the horizon has reached {@code stamp}. */
  private void awaitTurn(long stamp) {
    if (hasEnded()) {
      // A thread that outlived its core has no place in the order.
      parkForGood();
    }
    awaitedStamp = stamp;
    waiting = true;
    RunningCore next = lane().next();
    if (next != this) {
      carriers.handOver(next);
      resumption.acquireUninterruptibly();
    }
    waiting = false;
    awaitedStamp = NOTHING;
  }

  /** Passes the lane to the core's own thread if it waits there, and returns whether it did. */
  boolean resumeIfWaiting() {
    if (!waiting) {
      return false;
    }
    resumption.release();
    return true;
  }

  // The clock and the gate, as woven code calls them.

  @Override
  protected void alarmRang() {
    // The turn goes on while in a shared resource, or others would enter it too.
    if (sharedDepth == 0) {
      awaitTurn(NOTHING);
    }
  }

  @Override
  protected void clockWentBack(long newTime) {
    if (time() > 0 && exclusion == null) {
      abandon(1, new ClockWentBackException(time(), newTime));
    }
  }

  @Override
  public void enterShared(String resource) {
    if (sharedDepth == 0) {
      if (exclusion != null) {
        exclusion.acquireUninterruptibly();
      } else if (stamp() > lane().horizon) {
        awaitTurn(stamp());
      }
      sharedAccesses++;
      if (log != null) {
        log.entered(time(), resource);
      }
    }
    sharedDepth++;
  }

  @Override
  public void leaveShared() {
    if (--sharedDepth > 0) {
      return;
    }
    if (exclusion != null) {
      exclusion.release();
    }
    if (!core.isStepped() && time() >= turnEnd) {
      awaitTurn(NOTHING);
    }
  }

  // Ports.

  void send(Port port, long request, boolean wantsAnswer) {
    if (log != null) {
      log.sent(time(), request);
    }
    lane().exchange.send(mailboxes.of(port), Stamp.of(time(), id), request, wantsAnswer);
    if (wantsAnswer && core.isStepped()) {
      turnEnd = Math.min(turnEnd, mailboxes.firstDueTime());
    }
  }

  long receive(Port port) {
    Mailbox mailbox = mailboxes.of(port);
    long sent = mailbox.firstUncollectedTime();
    if (time() - sent < port.latency() || sharedDepth > 0) {
      throw new IllegalStateException(whyNoAnswer(port, sent));
    }
    // Past the epoch's end it waits even for an answer that has come, so that where it rests during
    // an interval action does not depend on the host.
    if (!mailbox.hasAnswer() || time() >= lane().epochEnd) {
      awaitTurn(mailbox.hasAnswer() ? NOTHING : Stamp.of(sent, id));
    }
    return mailbox.collect();
  }

  private String whyNoAnswer(Port port, long sent) {
    if (sharedDepth > 0) {
      return "a shared resource cannot wait for a port; receive before or after the call";
    }
    return sent == Stamp.NEVER
        ? "there is no request to receive the answer of"
        : "the request sent at %s has no answer before %s, and the core is at %s"
            .formatted(sent, sent + port.latency(), time());
  }

  // The end.

  @Override
  public void exit(int status) {
    abandon(status, null);
  }

  /** Ends the core without unwinding its stack, so that no handler of its own can keep it going. */
  private void abandon(int status, @Nullable Throwable failure) {
    if (!hasEnded()) {
      end(status, failure);
      carriers.handOver(lane().next());
    }
    parkForGood();
  }

  private void end(int status, @Nullable Throwable failure) {
    if (exclusion != null && sharedDepth > 0) {
      exclusion.release();
    }
    sharedDepth = 0;
    result = new CoreResult(time(), sharedAccesses, status, failure);
  }

  private static void parkForGood() {
    new Semaphore(0).acquireUninterruptibly();
  }
}
