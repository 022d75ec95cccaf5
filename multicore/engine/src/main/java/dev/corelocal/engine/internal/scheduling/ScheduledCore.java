package dev.corelocal.engine.internal.scheduling;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.CoreLinks;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.engine.internal.program.CoreOutcome;
import dev.corelocal.runtime.CoreContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A core as its lane sees it: its stamp, its turns, and what it waits or sleeps for. It belongs to
 * the worker that holds its lane.
 */
public abstract class ScheduledCore extends CoreContext {
  static final long NOTHING = -1;

  final int id;
  final ClockScale scale;
  final Mailboxes mailboxes;

  /** Whether it rests between steps, and not as its clock is written. */
  final boolean stepped;

  /** Set before the run. */
  CoreLinks links = CoreLinks.NONE;

  /** The host time that the core has lately taken, relative to other cores. */
  long load = 1;

  /**
   * Whether the core is pinned, and its thread is the one that looks for its worker's next turn.
   */
  boolean drivesWorker;

  /** Its index among the cores of its lane, in this round. */
  int placeInLane;

  long turnEnd;

  /** In this turn, the core may poll its links without waiting until this time. */
  long linksCompleteBefore;

  /** Whether it is a stepper that is pinned at the gate, and so had better not run ahead to it. */
  boolean mustStepInOrder;

  boolean sleepsAfterStep;

  private final Resumption resumption = new Resumption();
  private @Nullable Lane lane;
  private @Nullable CoreOutcome outcome;
  private boolean asleep;
  private boolean woken;

  /** Its cycles that have passed while it slept. */
  private long sleptCycles;

  /** Whether the core waits in the middle of a call. */
  private boolean waiting;

  /** Whether it does so on a thread that only it can use. */
  private boolean keepsThread;

  /** The horizon that the core waits for. */
  private long awaitedStamp = NOTHING;

  ScheduledCore(int id, boolean stepped, ClockScale scale, List<PortDefinition> ports) {
    this.id = id;
    this.stepped = stepped;
    this.scale = scale;
    this.mailboxes = new Mailboxes(id, ports);
  }

  /** Runs the core's turn on the calling thread, and returns whether another core may have that. */
  abstract boolean takeTurn();

  /** Sets the alarm for the end of the turn, or for what the core's clock brings before that. */
  abstract void resetAlarm();

  /** Whether it owns an object with callbacks, and so cannot run far ahead of the other cores. */
  abstract boolean expectsCallbacks();

  /** Gives the core its links, before the run. */
  public void connect(CoreLinks links) {
    this.links = links;
  }

  public ClockScale scale() {
    return scale;
  }

  public Mailboxes mailboxes() {
    return mailboxes;
  }

  public long sleptCycles() {
    return sleptCycles;
  }

  // What the lane asks and tells.

  long stamp() {
    return hasEnded() ? Stamp.NEVER : Stamp.of(asleep ? Stamp.LAST_TIME : time(), id);
  }

  boolean awaitsHorizon() {
    return awaitedStamp != NOTHING;
  }

  /** Returns the horizon that the core waits for. Only at the gate is that its own stamp. */
  long awaitedStamp() {
    return awaitedStamp;
  }

  /** Returns the core's time if it can run at this horizon, and otherwise {@link Stamp#NEVER}. */
  long runnableTime(long horizon) {
    long now = Math.min(time(), Stamp.LAST_TIME);
    boolean runnable =
        waiting ? awaitedStamp <= horizon : !hasEnded() && now < mailboxes.firstDueTime();
    return runnable && !asleep ? now : Stamp.NEVER;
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

  @Nullable CoreOutcome outcome() {
    return outcome;
  }

  void end(CoreOutcome outcome) {
    links.close();
    this.outcome = outcome;
  }

  boolean canMove() {
    return !drivesWorker;
  }

  void moveTo(Lane lane) {
    this.lane = lane;
  }

  Lane lane() {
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

  @Override
  protected long timeAt(long cycle) {
    return scale.timeAt(cycle);
  }

  // Sleep.

  /** Leaves the lane after this step, and returns what wakes the core. */
  public Runnable sleep() {
    if (!stepped || links.hasLinks() || mailboxes.areAnyUncollected() || expectsCallbacks()) {
      throw new IllegalStateException(
          "only a stepped core can sleep, with no links, no callbacks and no answers to collect");
    }
    sleepsAfterStep = true;
    return this::askToWake;
  }

  private void askToWake() {
    if (CoreContext.current() instanceof ScheduledCore) {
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
    setTurnEnd(Math.min(end, linksCompleteBefore));
  }

  private void setTurnEnd(long end) {
    turnEnd = stepped ? Math.min(end, mailboxes.firstDueTime()) : end;
    resetAlarm();
  }

  /** Tells the receivers of the core's links how far it has come, and returns its worker. */
  Worker endTurn() {
    links.promise(hasEnded() ? Stamp.NEVER : time());
    return lane().worker();
  }

  /** Whether its clock is short of the end of its turn. */
  public boolean isInTurn() {
    return time() < turnEnd;
  }

  /** Follows a step, and returns whether the core is to rest. */
  boolean endsTurnAfterStep(boolean isPinned) {
    asleep = sleepsAfterStep;
    sleepsAfterStep = false;
    return asleep || (time() >= turnEnd && !extendTurn(isPinned));
  }

  boolean extendTurn(boolean isPinned) {
    long end = hasEnded() ? 0 : lane().extendTurn(this, isPinned);
    if (end > time()) {
      setTurnEnd(end);
    }
    return end > time();
  }

  // Waiting in the middle of a call.

  /** Notes that the core cannot go on before the horizon has reached a stamp, if it has one. */
  void beginWaiting(long stamp) {
    awaitedStamp = stamp;
    waiting = true;
  }

  void stopWaiting() {
    waiting = false;
    awaitedStamp = NOTHING;
  }

  /**
   * Waits on the calling thread for the core's next turn, and says if the worker had to leave it.
   */
  void waitOnOwnThread(Runnable onHandOver) {
    keepsThread = true;
    if (!endTurn().moveOnFrom(this)) {
      onHandOver.run();
      resumption.await(coreCount());
    }
    keepsThread = false;
    stopWaiting();
  }

  /** Passes the worker to the core's own thread if it waits there, and returns whether it did. */
  boolean resumeOnOwnThread() {
    if (!keepsThread) {
      return false;
    }
    resumption.signal();
    return true;
  }
}
