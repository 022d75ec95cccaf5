package dev.corelocal.engine.internal.scheduling;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.CoreLinks;
import dev.corelocal.engine.internal.messages.Mailbox;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.SharedCalls;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.runtime.CoreContext;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A core during a run: its turns, and what it does at the gate, at a port and at its end. It
 * belongs to the worker that holds its lane.
 */
public final class RunningCore extends CoreContext {
  private static final long NOTHING = -1;

  final int id;
  private final ClockScale scale;
  private final Mailboxes mailboxes;
  private final SharedCalls sharedCalls;

  /** Set before the run. */
  CoreLinks links = CoreLinks.NONE;

  /** The host time that the core has lately taken, relative to other cores. */
  long load = 1;

  private final int coreCount;
  private final boolean stepped;
  private final CoreProgram program;
  private final Semaphore resumption = new Semaphore(0);

  private @Nullable Lane lane;
  private @Nullable CoreOutcome outcome;
  private boolean started;
  private boolean sleepsAfterStep;
  private boolean asleep;
  private boolean woken;

  /** Its cycles that have passed while it slept. */
  private long sleptCycles;

  private long turnEnd;

  /** In this turn, the core may poll its links without waiting until this time. */
  private long linksCompleteBefore;

  private long lastSentTime = NOTHING;

  /** Whether the core waits in the middle of a turn, on a thread that only it can use. */
  private boolean waiting;

  /** The horizon that the core waits for. */
  private long awaitedStamp = NOTHING;

  /**
   * Creates a core that has not started.
   *
   * @param stepped whether the program's step is one pass of a loop, and not a whole main loop
   * @param exclusion keeps shared calls apart, or is null if they are to be ordered
   */
  public RunningCore(
      int id,
      int coreCount,
      CoreProgram program,
      boolean stepped,
      ClockScale scale,
      List<PortDefinition> ports,
      @Nullable Semaphore exclusion) {
    this.id = id;
    this.coreCount = coreCount;
    this.scale = scale;
    this.stepped = stepped;
    this.program = program;
    this.sharedCalls = new SharedCalls(exclusion);
    this.mailboxes = new Mailboxes(id, ports);
  }

  /** Gives the core its own standard streams, before the run. */
  public void redirectStreams(InputStream in, PrintStream out, PrintStream err) {
    setStreams(in, out, err);
  }

  /** Gives the core its links, before the run. */
  public void connect(CoreLinks links) {
    this.links = links;
  }

  /** Returns the core that the calling thread belongs to. */
  public static RunningCore calling() {
    if (CoreContext.current() instanceof RunningCore core) {
      return core;
    }
    throw new IllegalStateException("this thread belongs to no core of a running simulation");
  }

  @Override
  public int coreId() {
    return id;
  }

  @Override
  public int coreCount() {
    return coreCount;
  }

  public ClockScale scale() {
    return scale;
  }

  public Mailboxes mailboxes() {
    return mailboxes;
  }

  public SharedCalls sharedCalls() {
    return sharedCalls;
  }

  public long sleptCycles() {
    return sleptCycles;
  }

  // What the lane asks and tells.

  long stamp() {
    return hasEnded() ? Stamp.NEVER : Stamp.of(asleep ? Stamp.LAST_TIME : time(), id);
  }

  long awaitedStamp() {
    return awaitedStamp;
  }

  /** Returns the core's time if it can run at this horizon, and otherwise {@link Stamp#NEVER}. */
  long runnableTime(long horizon) {
    long now = Math.min(time(), Stamp.LAST_TIME);
    boolean runnable =
        waiting
            ? awaitedStamp <= horizon
            : !hasEnded() && !asleep && now < mailboxes.firstDueTime();
    return runnable ? now : Stamp.NEVER;
  }

  /** Returns the least horizon that would bring the core something, or {@link Stamp#NEVER}. */
  long neededHorizon() {
    long sent = mailboxes.firstUnansweredTime();
    long forAnswer = sent == Stamp.NEVER ? Stamp.NEVER : Stamp.of(sent, id);
    return awaitedStamp == NOTHING ? forAnswer : Math.min(forAnswer, awaitedStamp);
  }

  public boolean hasEnded() {
    return outcome != null;
  }

  /**
   * A core that is still asleep at the end of the run has ended well, unless the run was stopped.
   */
  public CoreOutcome outcome(boolean wasStopped) {
    return outcome != null
        ? outcome
        : new CoreOutcome(cycle(), sharedCalls.count(), !wasStopped, 0, null);
  }

  /** A waiting core's thread may be the one that works for its lane, so it stays in that lane. */
  boolean canMove() {
    return !waiting;
  }

  void moveTo(Lane lane) {
    this.lane = lane;
  }

  private Lane lane() {
    return requireNonNull(lane);
  }

  /** Changes the core's frequency, before the run or between two rounds. */
  public void setHertz(long hertz) {
    scale.setHertz(cycle(), hertz);
    retime();
  }

  /** Moves the core's time on between two rounds, while its own clock stands. */
  public void delay(long cycles) {
    boolean awaitsGate = awaitedStamp == stamp();
    scale.delay(cycles);
    retime();
    links.promise(time());
    if (awaitsGate) {
      awaitedStamp = stamp();
    }
  }

  // Sleep.

  /** Leaves the lane after this step, and returns what wakes the core. */
  public Runnable sleep() {
    if (!stepped || links.hasLinks() || mailboxes.areAnyUncollected()) {
      throw new IllegalStateException(
          "only a stepped core can sleep, with no links and no answers to collect");
    }
    sleepsAfterStep = true;
    return this::askToWake;
  }

  private void askToWake() {
    if (CoreContext.current() instanceof RunningCore) {
      throw new IllegalStateException("only an interval action can wake a core");
    }
    if (asleep && !woken) {
      woken = true;
      lane().woken.add(this);
    }
  }

  boolean isAsleep() {
    return asleep;
  }

  void wakeAt(long time) {
    asleep = false;
    woken = false;
    long before = cycle();
    advanceTo(Math.max(before, scale.firstCycleAt(time)));
    sleptCycles += cycle() - before;
  }

  // Turns.

  /** Lets the core run until {@code end}, or until its links may lack a message. */
  void grantTurn(long end, long linksCompleteBefore) {
    this.linksCompleteBefore = linksCompleteBefore;
    turnEnd = Math.min(end, linksCompleteBefore);
    if (stepped) {
      turnEnd = Math.min(turnEnd, mailboxes.firstDueTime());
    } else {
      setAlarm(turnEnd);
    }
  }

  /** Steps the core through its turn on the calling thread, and returns whose turn is next. */
  @Nullable RunningCore takeTurn() {
    try {
      if (!started) {
        started = true;
        program.start();
      } else if (!stepThroughTurn()) {
        program.finish();
        runShutdownHooks();
        end(0, null);
      }
    } catch (Throwable failure) {
      runShutdownHooks();
      end(1, failure);
    }
    return endTurn().next();
  }

  /** Tells the receivers of the core's links how far it has come, and returns its worker. */
  private Worker endTurn() {
    links.promise(hasEnded() ? Stamp.NEVER : time());
    return lane().worker();
  }

  private boolean stepThroughTurn() throws Exception {
    do {
      if (!program.step()) {
        return false;
      }
    } while (time() < turnEnd && !sleepsAfterStep);
    asleep = sleepsAfterStep;
    sleepsAfterStep = false;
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
    if (!endTurn().moveOnFrom(this)) {
      resumption.acquireUninterruptibly();
    }
    waiting = false;
    awaitedStamp = NOTHING;
  }

  /** Passes the worker to the core's own thread if it waits there, and returns whether it did. */
  boolean resumeIfWaiting() {
    if (!waiting) {
      return false;
    }
    resumption.release();
    return true;
  }

  // The clock and the gate, as woven code calls them.

  @Override
  protected long timeAt(long cycle) {
    return scale.timeAt(cycle);
  }

  @Override
  protected void alarmRang() {
    // The turn goes on while in a shared resource, or others would enter it too.
    if (!sharedCalls.isInResource()) {
      awaitTurn(NOTHING);
    }
  }

  @Override
  protected void clockWentBack(long newCycle) {
    if (cycle() > 0 && sharedCalls.areOrdered()) {
      abandon(1, new ClockWentBackException(cycle(), newCycle));
    }
  }

  @Override
  public void enterShared(String resource) {
    // What the core has just sent to a port comes first, and may not have been served.
    if (!sharedCalls.isInResource()
        && sharedCalls.areOrdered()
        && (stamp() > lane().horizon || lastSentTime == time())) {
      awaitTurn(stamp());
      lastSentTime = NOTHING;
    }
    sharedCalls.enter(time(), resource);
  }

  @Override
  public void leaveShared() {
    sharedCalls.leave();
    if (!stepped && !sharedCalls.isInResource() && time() >= turnEnd) {
      awaitTurn(NOTHING);
    }
  }

  // Ports and links.

  public void send(Mailbox mailbox, long request, boolean wantsAnswer) {
    sharedCalls.noteRequest(time(), request);
    lastSentTime = time();
    lane().exchange.send(mailbox, Stamp.of(time(), id), request, wantsAnswer);
    if (wantsAnswer && stepped) {
      turnEnd = Math.min(turnEnd, mailboxes.firstDueTime());
    }
  }

  public long receive(Mailbox mailbox) {
    sharedCalls.checkOutsideResource("use a port");
    mailbox.checkCollectable(time());
    // Past the round's end it waits even for an answer that has come, so that where it rests during
    // an interval action does not depend on the host.
    if (!mailbox.hasAnswer() || time() >= lane().roundEnd) {
      awaitTurn(mailbox.hasAnswer() ? NOTHING : Stamp.of(mailbox.firstUncollectedTime(), id));
    }
    return mailbox.collect();
  }

  /** Returns once the core's links hold every message that arrives by its time. */
  public void awaitMessages() {
    sharedCalls.checkOutsideResource("poll a link");
    if (time() >= linksCompleteBefore) {
      awaitTurn(NOTHING);
    }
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
      endTurn().moveOnFrom(this);
    }
    parkForGood();
  }

  private void end(int status, @Nullable Throwable failure) {
    sharedCalls.leaveAll();
    links.close();
    outcome = new CoreOutcome(cycle(), sharedCalls.count(), /* hasEnded= */ true, status, failure);
  }

  private static void parkForGood() {
    new Semaphore(0).acquireUninterruptibly();
  }
}
