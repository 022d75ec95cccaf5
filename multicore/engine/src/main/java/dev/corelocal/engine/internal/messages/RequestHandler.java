package dev.corelocal.engine.internal.messages;

/** A port's responder, as the engine calls it. Its {@link PortDefinition} says on which threads. */
@FunctionalInterface
public interface RequestHandler {
  /** Serves the request that a core sent at {@code time}, and returns the answer. */
  long respond(int core, long time, long request);
}
