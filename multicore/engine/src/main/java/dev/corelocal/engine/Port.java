package dev.corelocal.engine;

import java.util.function.Supplier;

/**
 * A way to a shared {@link Responder} whose answers take time, so that a core runs on while the
 * others catch up. Any core of a simulation that was given the port may call it.
 *
 * <p>A stepped core never waits inside a step if it collects each answer in a step that begins
 * {@link #latency} or more after the request.
 */
public final class Port {
  private final long latency;
  private final Supplier<? extends Responder> responders;

  private Port(long latency, Supplier<? extends Responder> responders) {
    this.latency = latency;
    this.responders = responders;
  }

  /**
   * Returns a port.
   *
   * @param latency the least time from a request to the collection of its answer
   * @param responders makes a fresh responder, in the same state each time
   */
  public static Port of(long latency, Supplier<? extends Responder> responders) {
    if (latency < 0 || latency > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a port's latency is from 0 to 2^31 - 1, not " + latency);
    }
    return new Port(latency, responders);
  }

  /** Returns the least time from a request to the collection of its answer. */
  public long latency() {
    return latency;
  }

  /** Sends a request at the calling core's time. {@link #receive} collects the answer. */
  public void send(long request) {
    RunningCore.calling().send(this, request, true);
  }

  /** Sends a request whose answer is not needed, such as a write-back. */
  public void post(long request) {
    RunningCore.calling().send(this, request, false);
  }

  /**
   * Returns the answer to the calling core's oldest uncollected request.
   *
   * @throws IllegalStateException if there is none, or it was sent less than the latency ago
   */
  public long receive() {
    return RunningCore.calling().receive(this);
  }

  Responder newResponder() {
    return responders.get();
  }
}
