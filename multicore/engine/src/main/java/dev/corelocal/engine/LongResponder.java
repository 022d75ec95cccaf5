package dev.corelocal.engine;

/** The shared hardware behind a {@link LongPort}, whose factories say which threads call it. */
@FunctionalInterface
public interface LongResponder {
  /** As {@link Responder#respond}. */
  long respond(int core, long time, long request);
}
