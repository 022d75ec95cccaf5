package dev.corelocal.engine.internal.scheduling;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.CoreLinks;
import dev.corelocal.engine.internal.messages.Mailbox;
import dev.corelocal.engine.internal.messages.Mailboxes;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.SharedCalls;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.Coroutine;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A core during a run: its turns, and what it does at the gate, at a port and at its end. It
 * belongs to the worker that holds its lane.
 *
 * <p>A call that may have to wait takes the core's coroutine if its caller can suspend that, and
 * otherwise null. The core is then <em>pinned</em>: it keeps its thread, and hands its worker over.
 */
public final class RunningCore extends CoreContext {
  private static final long NOTHING = -1;
  private static final Continuation RETURN = coroutine -> null;

  final int id;
  private final ClockScale scale;
  private final Mailboxes mailboxes;
  private final SharedCalls sharedCalls;

  /** Set before the run. */
  CoreLinks links = CoreLinks.NONE;

  /** The host time that the core has lately taken, relative to other cores. */
  long load = 1;

  /**
   * Whether the core is pinned, and its thread is the one that looks for its worker's next turn.
   */
  boolean drivesWorker;

  final HandOverLog handOvers = new HandOverLog();

  private final int coreCount;
  private final CoreProgram.Kind kind;
  private final boolean stepped;
  private final Coroutine coroutine = new Coroutine(this);
  private final CoreExecution execution;
  private final Continuation enterResource = this::enterAwaitedResource;
  private final Resumption resumption = new Resumption();

  private @Nullable Lane lane;
  private @Nullable CoreOutcome outcome;
  private boolean sleepsAfterStep;
  private boolean asleep;
  private boolean woken;

  /** Its cycles that have passed while it slept. */
  private long sleptCycles;

  private long turnEnd;

  /** In this turn, the core may poll its links without waiting until this time. */
  private long linksCompleteBefore;

  private long lastSentTime = NOTHING;

  /** Whether the core waits in the middle of a call. */
  private boolean waiting;

  /** Whether it does so on a thread that only it can use. */
  private boolean keepsThread;

  private boolean mustStepInOrder;
  private String awaitedResource = "";

  /** The horizon that the core waits for. */
  private long awaitedStamp = NOTHING;

  /**
   * Creates a core that has not started.
   *
   * @param suspends whether it may have to leave its thread to another core
   * @param exclusion keeps shared calls apart, or is null if they are to be ordered
   */
  public RunningCore(
      int id,
      int coreCount,
      CoreProgram program,
      boolean suspends,
      ClockScale scale,
      List<PortDefinition> ports,
      @Nullable Semaphore exclusion) {
    this.id = id;
    this.coreCount = coreCount;
    this.scale = scale;
    this.kind = program.kind();
    this.stepped = kind.isStepped();
    this.execution = new CoreExecution(program, coroutine, suspends);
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

  boolean awaitsHorizon() {
    return awaitedStamp != NOTHING;
  }

  /** Whether it is a stepper that is pinned at the gate, and so had better not run ahead to it. */
  boolean mustStepInOrder() {
    return mustStepInOrder;
  }

  boolean isProcess() {
    return kind.isProcess();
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

  /**
   * A core that is still asleep at the end of the run has ended well, unless the run was stopped.
   */
  public CoreOutcome outcome(boolean wasStopped) {
    return outcome != null
        ? outcome
        : new CoreOutcome(cycle(), sharedCalls.count(), !wasStopped, 0, null);
  }

  boolean canMove() {
    return !drivesWorker;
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
    setTurnEnd(Math.min(end, linksCompleteBefore));
  }

  private void setTurnEnd(long end) {
    turnEnd = stepped ? Math.min(end, mailboxes.firstDueTime()) : end;
    if (!stepped) {
      setAlarm(end);
    }
  }

  /** Runs the core's turn on the calling thread, and returns whether another core may have that. */
  boolean takeTurn() {
    coroutine.mount();
    stopWaiting();
    try {
      if (!execution.runTurn(this)) {
        endWithThreads(0, null);
      }
    } catch (Throwable failure) {
      endWithThreads(1, failure);
    }
    return coroutine.unmount() || kind == CoreProgram.Kind.STEPPER;
  }

  /** Tells the receivers of the core's links how far it has come, and returns its worker. */
  Worker endTurn() {
    links.promise(hasEnded() ? Stamp.NEVER : time());
    return lane().worker();
  }

  /** Follows a step, and returns whether the core is to rest. */
  boolean endsTurnAfterStep(boolean isPinned) {
    asleep = sleepsAfterStep;
    sleepsAfterStep = false;
    return asleep || (time() >= turnEnd && !extendTurn(isPinned));
  }

  /** Follows a step that is an iteration of a main loop. */
  void endStep(@Nullable Coroutine caller) {
    if ((time() >= turnEnd || sleepsAfterStep)
        && !sharedCalls.isInResource()
        && endsTurnAfterStep(isPinned(caller))) {
      awaitTurn(NOTHING, caller, RETURN);
    }
  }

  private boolean extendTurn(boolean isPinned) {
    long end = hasEnded() ? 0 : lane().extendTurn(this, isPinned);
    if (end > time()) {
      setTurnEnd(end);
    }
    return end > time();
  }

  private boolean isPinned(@Nullable Coroutine caller) {
    return caller == null || coroutine.pinnedBy() != null;
  }

  /**
   * Ends the turn where the core stands, until the horizon has reached {@code stamp}.
   *
   * @return true when it has. False if the core suspends instead, and goes on with {@code rest}
   */
  private boolean awaitTurn(long stamp, @Nullable Coroutine caller, Continuation rest) {
    if (hasEnded()) {
      // A thread that outlived its core has no place in the order.
      parkForGood();
    }
    awaitedStamp = stamp;
    waiting = true;
    if (!isPinned(caller) && !(stamp != NOTHING && lane().worker().canWaitInPlace(stamp))) {
      coroutine.suspend(rest);
      mustStepInOrder = false;
      return false;
    }
    keepsThread = true;
    if (!endTurn().moveOnFrom(this)) {
      handOvers.add(() -> describePin(caller));
      resumption.await(coreCount);
      mustStepInOrder |= kind == CoreProgram.Kind.STEPPER && stamp != NOTHING;
    }
    keepsThread = false;
    stopWaiting();
    return true;
  }

  private String describePin(@Nullable Coroutine caller) {
    String call = caller == null ? null : coroutine.pinnedBy();
    return call != null ? call : ResumableFrames.pinningFrame();
  }

  private void stopWaiting() {
    waiting = false;
    awaitedStamp = NOTHING;
  }

  /** Passes the worker to the core's own thread if it waits there, and returns whether it did. */
  boolean resumeOnOwnThread() {
    if (!keepsThread) {
      return false;
    }
    resumption.signal();
    return true;
  }

  // The clock and the gate, as woven code calls them.

  @Override
  protected long timeAt(long cycle) {
    return scale.timeAt(cycle);
  }

  @Override
  protected void alarmRang(@Nullable Coroutine caller) {
    // The turn goes on while in a shared resource, or others would enter it too.
    if (!sharedCalls.isInResource() && !extendTurn(isPinned(caller))) {
      awaitTurn(NOTHING, caller, RETURN);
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
    enterShared(resource, null);
  }

  @Override
  protected void enterShared(String resource, @Nullable Coroutine caller) {
    if (sharedCalls.isInResource() || !sharedCalls.areOrdered() || isGateOpen()) {
      sharedCalls.enter(time(), resource);
      return;
    }
    awaitedResource = resource;
    if (awaitTurn(stamp(), caller, enterResource)) {
      enterAwaitedResource(coroutine);
    }
  }

  /** What the core has just sent to a port comes first, and may not have been served. */
  private boolean isGateOpen() {
    return !hasEnded() && lastSentTime != time() && lane().hasReached(stamp());
  }

  private @Nullable Object enterAwaitedResource(Coroutine unused) {
    lastSentTime = NOTHING;
    sharedCalls.enter(time(), awaitedResource);
    return null;
  }

  @Override
  public void leaveShared() {
    leaveShared(null);
  }

  @Override
  protected void leaveShared(@Nullable Coroutine caller) {
    sharedCalls.leave();
    if (!stepped && time() >= turnEnd) {
      alarmRang(caller);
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

  /** Returns true once a mailbox has an answer, or false if the core suspends until then. */
  public boolean awaitAnswer(Mailbox mailbox, @Nullable Coroutine caller, Continuation rest) {
    sharedCalls.checkOutsideResource("use a port");
    mailbox.checkCollectable(time());
    if (!mailbox.hasAnswer()) {
      return awaitTurn(Stamp.of(mailbox.firstUncollectedTime(), id), caller, rest);
    }
    // Past the round's end it waits even for an answer that has come, so that where it rests during
    // an interval action does not depend on the host.
    return time() < lane().roundEnd || awaitTurn(NOTHING, caller, rest);
  }

  /**
   * As {@link #awaitAnswer}, until the core's links hold every message that arrives by its time.
   */
  public boolean awaitMessages(@Nullable Coroutine caller, Continuation rest) {
    sharedCalls.checkOutsideResource("poll a link");
    return time() < linksCompleteBefore || awaitTurn(NOTHING, caller, rest);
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

  private void endWithThreads(int status, @Nullable Throwable failure) {
    if (kind.isProcess()) {
      UserThreads.awaitEnd(threadGroups());
    }
    runShutdownHooks();
    end(status, failure);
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
