package dev.corelocal.engine.internal.scheduling;

import dev.corelocal.engine.internal.messages.Mailbox;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.ordering.ClockWentBackException;
import dev.corelocal.engine.internal.ordering.SharedCalls;
import dev.corelocal.engine.internal.ordering.Stamp;
import dev.corelocal.engine.internal.program.CoreOutcome;
import dev.corelocal.engine.internal.program.CoreProgram;
import dev.corelocal.engine.internal.program.UserThreads;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.Coroutine;
import dev.corelocal.runtime.ownership.spi.Callback;
import dev.corelocal.runtime.ownership.spi.FactoryResults;
import dev.corelocal.runtime.ownership.spi.OwningCore;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A core as its own code sees it: what it does at its clock, at the gate, at a port and at its end.
 * It belongs to the worker that holds its lane.
 *
 * <p>A call that may have to wait is told whether its caller can be suspended. If not, the core is
 * <em>pinned</em>: it keeps its thread, and hands its worker over.
 */
public final class RunningCore extends ScheduledCore implements OwningCore {
  private static final Continuation RETURN = coroutine -> null;

  final HandOverLog handOvers = new HandOverLog();

  private final int coreCount;
  private final CoreProgram.Kind kind;
  private final SharedCalls sharedCalls;
  private final Coroutine coroutine = new Coroutine(this);
  private final CoreExecution execution;
  private final Continuation enterResource = this::enterAwaitedResource;

  private final CallbackDelivery callbacks = new CallbackDelivery(this);
  private final ChipObjects chipObjects;
  private final FactoryResults.Cursor factoryCalls;

  /** The object whose field it last wrote as its clock. */
  private @Nullable Object clockObject;

  private long lastSentTime = NOTHING;
  private String awaitedResource = "";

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
      ChipObjects chipObjects,
      @Nullable Semaphore exclusion) {
    super(id, program.kind().isStepped(), scale, ports);
    this.coreCount = coreCount;
    this.kind = program.kind();
    this.execution = new CoreExecution(program, coroutine, suspends);
    this.sharedCalls = new SharedCalls(exclusion);
    this.chipObjects = chipObjects;
    this.factoryCalls = chipObjects.factoryResults.newCursor();
  }

  /** Gives the core its own standard streams, before the run. */
  public void redirectStreams(InputStream in, PrintStream out, PrintStream err) {
    setStreams(in, out, err);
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

  public SharedCalls sharedCalls() {
    return sharedCalls;
  }

  boolean isProcess() {
    return kind.isProcess();
  }

  /**
   * A core that is still asleep at the end of the run has ended well, unless the run was stopped.
   */
  public CoreOutcome outcome(boolean wasStopped) {
    CoreOutcome outcome = outcome();
    return outcome != null
        ? outcome
        : new CoreOutcome(cycle(), sharedCalls.count(), !wasStopped, 0, null);
  }

  @Override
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

  /** Follows a step that is an iteration of a main loop. */
  public void endStep(boolean canSuspend) {
    if ((time() >= turnEnd || sleepsAfterStep)
        && !sharedCalls.isInResource()
        && endsTurnAfterStep(isPinned(canSuspend))) {
      awaitTurn(NOTHING, canSuspend, RETURN);
    }
  }

  private boolean isPinned(boolean canSuspend) {
    return !canSuspend || coroutine.pinnedBy() != null;
  }

  /**
   * Ends the turn where the core stands, until the horizon has reached {@code stamp}.
   *
   * @return true when it has. False if the core suspends instead, and goes on with {@code rest}
   */
  private boolean awaitTurn(long stamp, boolean canSuspend, Continuation rest) {
    if (hasEnded()) {
      // A thread that outlived its core has no place in the order.
      parkForGood();
    }
    beginWaiting(stamp);
    if (!isPinned(canSuspend) && !(stamp != NOTHING && lane().worker().canWaitInPlace(stamp()))) {
      coroutine.suspend(rest);
      mustStepInOrder = false;
      return false;
    }
    mustStepInOrder |= kind == CoreProgram.Kind.STEPPER && stamp != NOTHING && isPinned(canSuspend);
    waitOnOwnThread(() -> handOvers.add(() -> describePin(canSuspend)));
    return true;
  }

  private String describePin(boolean canSuspend) {
    String call = canSuspend ? coroutine.pinnedBy() : null;
    return call != null ? call : ResumableFrames.pinningFrame();
  }

  // The clock and the gate, as woven code calls them.

  @Override
  protected void alarmRang(boolean canSuspend) {
    // The turn goes on while in a shared resource, or others would enter it too.
    if (sharedCalls.isInResource()) {
      return;
    }
    if (!callbacks.isExpected()) {
      if (!stepped && !extendTurn(isPinned(canSuspend))) {
        awaitTurn(NOTHING, canSuspend, RETURN);
      }
    } else if (!endsTurnAtClock(canSuspend)
        || awaitTurn(NOTHING, canSuspend, callbacks.afterTurn())) {
      callbacks.deliver(canSuspend);
    }
  }

  /**
   * A stepped core that may wait for its callbacks rests at a round's end whether it has to wait or
   * not, so that where it rests during an interval action does not depend on the host.
   */
  private boolean endsTurnAtClock(boolean canSuspend) {
    return stepped
        ? time() >= lane().roundEnd
        : time() >= turnEnd && !extendTurn(isPinned(canSuspend));
  }

  @Override
  void resetAlarm() {
    if (callbacks.isExpected()) {
      setAlarm(Math.min(callbacks.nextTime(), stepped ? lane().roundEnd : turnEnd));
    } else if (!stepped) {
      setAlarm(turnEnd);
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
    enterShared(resource, /* canSuspend= */ false);
  }

  @Override
  protected void enterShared(String resource, boolean canSuspend) {
    if (mayPassGate()) {
      sharedCalls.enter(time(), resource);
      return;
    }
    awaitedResource = resource;
    if (awaitTurn(stamp(), canSuspend, enterResource)) {
      enterAwaitedResource(coroutine);
    }
  }

  @Override
  protected void awaitOrder(boolean canSuspend) {
    if (!mayPassGate()) {
      awaitTurn(stamp(), canSuspend, RETURN);
    }
  }

  private boolean mayPassGate() {
    return sharedCalls.isInResource() || !sharedCalls.areOrdered() || isGateOpen();
  }

  /** What the core has just sent to a port comes first, and may not have been served. */
  private boolean isGateOpen() {
    return !hasEnded() && lastSentTime != time() && lane().hasReached(stamp(), stamp());
  }

  private @Nullable Object enterAwaitedResource(Coroutine unused) {
    lastSentTime = NOTHING;
    sharedCalls.enter(time(), awaitedResource);
    return null;
  }

  @Override
  public void leaveShared() {
    leaveShared(/* canSuspend= */ false);
  }

  @Override
  protected void leaveShared(boolean canSuspend) {
    sharedCalls.leave();
    if (isAlarmDue()) {
      alarmRang(canSuspend);
    }
  }

  @Override
  public long orderedBefore() {
    return Math.max(sharedCalls.lastEntryTime(), callbacks.awaitedTime());
  }

  // Objects and their callbacks.

  @Override
  public boolean isOnChipWith(OwningCore other) {
    return other instanceof RunningCore peer && peer.chipObjects == chipObjects;
  }

  @Override
  public boolean isInResource() {
    return sharedCalls.isInResource();
  }

  @Override
  public FactoryResults.Cursor factoryCalls() {
    return factoryCalls;
  }

  @Override
  public void useClockOf(Object object, String field) {
    if (object != clockObject) {
      chipObjects.claimClock(id, object, clockObject, field);
      clockObject = object;
    }
  }

  @Override
  public void expectCallbacks(int leastLatency) {
    if (coreCount > 1 && callbacks.expect(leastLatency)) {
      resetAlarm();
    }
  }

  @Override
  boolean expectsCallbacks() {
    return callbacks.isExpected();
  }

  @Override
  public void post(OwningCore owner, int latency, Callback call) {
    sharedCalls.noteMessage(time(), owner.coreId());
    ((RunningCore) owner).callbacks.inbox.add(Stamp.of(time(), id), latency, call);
  }

  /**
   * Waits until every core has reached a time that is no later than this core's.
   *
   * @return the time that all are known to have reached, or {@link #NOTHING} if the core suspends
   */
  long awaitOthersAt(long time, boolean canSuspend, Continuation rest) {
    long needed = Stamp.of(time, 0);
    if (!sharedCalls.areOrdered()) {
      return time;
    }
    boolean goesOn =
        (!hasEnded() && lane().hasReached(needed, stamp())) || awaitTurn(needed, canSuspend, rest);
    return goesOn ? Stamp.time(Math.max(needed, lane().horizon)) : NOTHING;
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
  public boolean awaitAnswer(Mailbox mailbox, boolean canSuspend, Continuation rest) {
    sharedCalls.checkOutsideResource("use a port");
    mailbox.checkCollectable(time());
    if (!mailbox.hasAnswer()) {
      return awaitTurn(Stamp.of(mailbox.firstUncollectedTime(), id), canSuspend, rest);
    }
    // Past the round's end it waits even for an answer that has come, so that where it rests during
    // an interval action does not depend on the host.
    return time() < lane().roundEnd || awaitTurn(NOTHING, canSuspend, rest);
  }

  /**
   * As {@link #awaitAnswer}, until the core's links hold every message that arrives by its time.
   */
  public boolean awaitMessages(boolean canSuspend, Continuation rest) {
    sharedCalls.checkOutsideResource("poll a link");
    return time() < linksCompleteBefore || awaitTurn(NOTHING, canSuspend, rest);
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
    callbacks.inbox.close();
    end(new CoreOutcome(cycle(), sharedCalls.count(), /* hasEnded= */ true, status, failure));
  }

  private static void parkForGood() {
    new Semaphore(0).acquireUninterruptibly();
  }
}
