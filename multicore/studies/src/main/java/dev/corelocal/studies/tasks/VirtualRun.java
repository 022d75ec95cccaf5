package dev.corelocal.studies.tasks;

import dev.corelocal.CoreClock;
import dev.corelocal.SharedResource;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;
import dev.corelocal.engine.plugin.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A run in virtual time. Each worker is a core of the engine whose clock counts nanoseconds, and
 * the scheduler is their shared resource. So tasks return to it in (end time, worker) order.
 */
final class VirtualRun {
  private static final long OVER = -1;

  /** The engine orders times of up to 26 days, and an idle worker looks ahead by one task. */
  private static final Duration LONGEST_RUN = Duration.ofDays(12);

  @CoreClock private static long clockNanos;

  private final Dispatcher dispatcher;
  private final long[] durationNanos;
  private final long shortestNanos;

  /** What each worker is running, or null. */
  private final @Nullable Span[] running;

  private final List<Span> spans = new ArrayList<>();
  private long earliestEndNanos;
  private @Nullable Throwable failure;

  /** Creates a run whose tasks have these durations, each at least 1, by their ids. */
  VirtualRun(Dispatcher dispatcher, int workers, long[] durationNanos) {
    this.dispatcher = dispatcher;
    this.durationNanos = durationNanos;
    shortestNanos = Arrays.stream(durationNanos).min().orElse(1);
    running = new Span[workers];
  }

  List<Span> run() throws InterruptedException {
    dispatch(dispatcher::begin, 0);
    // The workers do nothing but enter the scheduler, so more host threads would only wait.
    Simulation simulation = new Simulation().mode(Mode.SEQUENTIAL);
    for (int worker = 0; worker < running.length; worker++) {
      simulation.addCore(Core.stepping(this::step));
    }
    simulation.run();
    if (failure instanceof InputException tooLong) {
      throw tooLong;
    }
    if (failure instanceof InterruptedException interrupted) {
      throw interrupted;
    }
    if (failure != null) {
      throw SchedulingException.of(failure);
    }
    return spans;
  }

  private boolean step() {
    long next = visitScheduler(Core.currentId(), clockNanos);
    if (next == OVER) {
      return false;
    }
    clockNanos = next;
    return true;
  }

  /** Ends the worker's task if it is due, and returns the time of its next visit. */
  @SharedResource
  private long visitScheduler(int worker, long now) {
    Span span = running[worker];
    if (span != null && span.endNanos() == now && failure == null) {
      running[worker] = null;
      Start due = new Start(span.task(), worker);
      dispatch(() -> dispatcher.end(due), now);
      span = running[worker];
    }
    if (failure != null || earliestEndNanos == OVER) {
      return OVER;
    }
    // An idle worker gets no task before another ends, and cannot end that one sooner than this.
    return span != null ? span.endNanos() : earliestEndNanos + shortestNanos;
  }

  /** A core that threw would end alone, so a failure is kept for all to see. */
  private void dispatch(Callable<List<Start>> call, long now) {
    try {
      start(call.call(), now);
    } catch (Exception | Error e) {
      failure = e;
    }
  }

  private void start(List<Start> starts, long now) {
    for (Start start : starts) {
      long nanos = durationNanos[start.task().id()];
      if (nanos > LONGEST_RUN.toNanos() - now) {
        throw new InputException(
            "%s would end after %s days, the longest run that can be simulated; scale the times down"
                .formatted(start.task(), LONGEST_RUN.toDays()));
      }
      Span span = new Span(start.task(), start.worker(), now, now + nanos);
      running[start.worker()] = span;
      spans.add(span);
    }
    earliestEndNanos =
        Arrays.stream(running)
            .filter(Objects::nonNull)
            .mapToLong(Span::endNanos)
            .min()
            .orElse(OVER);
  }
}
