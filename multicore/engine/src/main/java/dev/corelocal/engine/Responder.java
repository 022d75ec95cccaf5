package dev.corelocal.engine;

/**
 * The shared hardware behind a {@link Port}. Calls come on any thread, never overlap, and belong to
 * no core.
 */
@FunctionalInterface
public interface Responder<Q, A> {
  /**
   * Serves a request. Requests come in (time, core id) order, and one core's in the order sent.
   *
   * @param time the sender's clock when it sent the request
   * @return the answer, which is dropped if the request was posted
   */
  A respond(int core, long time, Q request);
}
