package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Padded;
import dev.corelocal.engine.internal.ordering.SampledTimer;
import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One shard's responder, and the requests that wait for it. Thread-safe: any lane may add a request
 * at any time, and one lane at a time serves them.
 */
final class Shard extends Padded {
  /** A request on its way through a shard. Its sender's lane collects the answer. */
  static final class Request {
    final Shard shard;
    final long stamp;
    private final long value;
    private long arrival;
    private long answer;
    private volatile boolean served;

    private Request(Shard shard, long stamp, long value) {
      this.shard = shard;
      this.stamp = stamp;
      this.value = value;
    }

    boolean isServed() {
      return served;
    }

    long answer() {
      return answer;
    }

    private int compareOrder(Request other) {
      return stamp == other.stamp
          ? Long.compare(arrival, other.arrival)
          : Long.compare(stamp, other.stamp);
    }
  }

  record Failure(long stamp, Throwable cause) {}

  final SampledTimer timer = new SampledTimer();
  private final Queue<Request> arrivals = new ConcurrentLinkedQueue<>();
  private final Lock lock = new ReentrantLock();

  // These belong to the lane that holds the lock.
  private final RequestHandler responder;
  private final Queue<Request> waiting = new PriorityQueue<>(Request::compareOrder);
  private long arrived;

  /** The request on which the responder threw. The shard serves none after it. */
  private volatile @Nullable Failure failure;

  Shard(RequestHandler responder) {
    this.responder = responder;
  }

  Request add(long stamp, long value) {
    Request request = new Request(this, stamp, value);
    arrivals.add(request);
    return request;
  }

  /** Serves the requests up to a horizon, unless another lane is at work here. */
  void tryServeUpTo(long horizon) {
    if (lock.tryLock()) {
      try {
        serve(horizon);
      } finally {
        lock.unlock();
      }
    }
  }

  void serveUpTo(long horizon) {
    lock.lock();
    try {
      serve(horizon);
    } finally {
      lock.unlock();
    }
  }

  private void serve(long horizon) {
    timer.start();
    for (Request request = arrivals.poll(); request != null; request = arrivals.poll()) {
      request.arrival = arrived++;
      waiting.add(request);
    }
    while (failure == null && !waiting.isEmpty() && waiting.element().stamp <= horizon) {
      answer(waiting.remove());
    }
    timer.stop();
  }

  private void answer(Request request) {
    long stamp = request.stamp;
    try {
      request.answer = responder.respond(Stamp.core(stamp), Stamp.time(stamp), request.value);
      request.served = true;
    } catch (RuntimeException | Error e) {
      failure = new Failure(stamp, e);
    }
  }

  @Nullable Failure failure() {
    return failure;
  }
}
