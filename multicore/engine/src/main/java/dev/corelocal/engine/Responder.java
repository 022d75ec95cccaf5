package dev.corelocal.engine;

/**
 * The shared hardware behind a {@link Port}, as a deterministic state machine.
 *
 * <p>The engine may keep one copy per host thread and show every request to each, which is cheaper
 * than passing one copy's cache lines between CPUs. So a responder keeps all its state in its own
 * fields, and touches nothing else. Each copy is called by one thread at a time.
 */
@FunctionalInterface
public interface Responder {
  /** Serves a request. Requests come in (time, core id) order, and one core's in the order sent. */
  long respond(int core, long time, long request);
}
