package dev.corelocal.engine;

import dev.corelocal.runtime.CoreContext;
import dev.corelocal.runtime.CoreThread;

/**
 * Runs code that belongs to no core on a core's thread. It then sees the statics of whoever started
 * the run, and not those of a core that the host happened to choose. Thread-safe.
 */
final class Outside {
  private final CoreContext context = CoreContext.current();

  void run(Runnable action) {
    CoreContext core = bindThreadTo(context);
    try {
      action.run();
    } finally {
      bindThreadTo(core);
    }
  }

  LongResponder wrap(LongResponder responder) {
    return (id, time, request) -> {
      CoreContext core = bindThreadTo(context);
      try {
        return responder.respond(id, time, request);
      } finally {
        bindThreadTo(core);
      }
    };
  }

  /** Returns the context that the thread had. */
  private static CoreContext bindThreadTo(CoreContext context) {
    CoreContext before = CoreContext.current();
    if (Thread.currentThread() instanceof CoreThread thread) {
      thread.bind(context);
    }
    return before;
  }
}
