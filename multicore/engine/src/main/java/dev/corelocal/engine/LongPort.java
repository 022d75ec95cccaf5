package dev.corelocal.engine;

import static java.util.Objects.requireNonNull;

import dev.corelocal.engine.internal.messages.Mailbox;
import dev.corelocal.engine.internal.messages.PortDefinition;
import dev.corelocal.engine.internal.messages.RequestHandler;
import dev.corelocal.engine.internal.messages.Sharding;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import dev.corelocal.runtime.CallTarget;
import dev.corelocal.runtime.Continuation;
import dev.corelocal.runtime.Coroutine;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;

/**
 * A {@link Port} for requests and answers that fit a {@code long}, which allocates nothing. Any
 * core of a simulation that was given the port may call it, on its own thread and outside a shared
 * resource.
 */
public final class LongPort {
  private static final long RECEIVE = CallTarget.idOf(LongPort.class.getName(), "receive", "()J");

  final PortDefinition definition;

  private final Continuation collect = this::collect;

  private LongPort(PortDefinition definition) {
    this.definition = definition;
  }

  /**
   * Returns the fastest kind of port. Each worker has a responder of its own and shows it every
   * request, which is cheaper than passing one responder's cache lines between CPUs.
   *
   * @param latency the least time from a request to the collection of its answer
   * @param responders makes a fresh responder, in the same state each time. A responder is
   *     deterministic, and touches nothing but its own fields. Its calls never overlap.
   */
  public static LongPort replicated(long latency, Supplier<? extends LongResponder> responders) {
    requireNonNull(responders, "responders");
    return new LongPort(
        new PortDefinition(
            latency, PortDefinition.Sharing.REPLICATED, payloads -> responders.get()::respond));
  }

  /**
   * Returns a port to a resource whose <em>shards</em> share no state, such as a cache's slices.
   * Each shard sees its own requests in order. A few workers have a replica each, as with {@link
   * #replicated}. More workers have one set between them, and serve different shards at once.
   *
   * @param latency the least time from a request to the collection of its answer
   * @param shards makes a fresh responder for each shard, by the rules of {@link #replicated}
   * @param shardOf gives a request's place in that list. Any thread may call it
   */
  public static LongPort sharded(
      long latency,
      Supplier<? extends List<? extends LongResponder>> shards,
      LongToIntFunction shardOf) {
    requireNonNull(shards, "shards");
    requireNonNull(shardOf, "shardOf");
    Supplier<RequestHandler[]> handlers =
        () ->
            shards.get().stream()
                .<RequestHandler>map(shard -> shard::respond)
                .toArray(RequestHandler[]::new);
    return new LongPort(new PortDefinition(latency, new Sharding(handlers, shardOf)));
  }

  /**
   * Returns a port to one thread-safe responder, which cores call at once and with no lock in
   * {@link Mode#RELAXED} and {@link Mode#INDEPENDENT}. The exact modes still call it in order.
   *
   * @param latency the least time from a request to the collection of its answer
   * @see SlotScheduler
   */
  public static LongPort concurrent(long latency, LongResponder responder) {
    requireNonNull(responder, "responder");
    return new LongPort(
        new PortDefinition(
            latency, PortDefinition.Sharing.CONCURRENT, payloads -> responder::respond));
  }

  /** Returns the least time from a request to the collection of its answer. */
  public long latency() {
    return definition.latency();
  }

  /** As {@link Port#send}. */
  public void send(long request) {
    dispatch(request, true);
  }

  /** As {@link Port#post}. */
  public void post(long request) {
    dispatch(request, false);
  }

  private void dispatch(long request, boolean wantsAnswer) {
    RunningCore core = RunningCore.calling();
    core.sharedCalls().checkOutsideResource("use a port");
    core.send(core.mailboxes().of(definition), request, wantsAnswer);
  }

  /** As {@link Port#receive}. */
  public long receive() {
    boolean canSuspend = Coroutine.enter(RECEIVE);
    RunningCore core = RunningCore.calling();
    Mailbox mailbox = core.mailboxes().of(definition);
    return core.awaitAnswer(mailbox, canSuspend, collect) ? mailbox.collect() : 0;
  }

  private Object collect(Coroutine resumed) {
    return RunningCore.calling().mailboxes().of(definition).collect();
  }
}
