package dev.corelocal.engine;

import dev.corelocal.runtime.CoreContext;

/**
 * Runs code that belongs to no core on a core's thread. It then sees the statics of whoever started
 * the run, and not those of a core that the host happened to choose. Thread-safe.
 */
final class Outside {
  private final CoreContext context = CoreContext.current();

  void run(Runnable action) {
    CoreContext core = CoreContext.switchTo(context);
    try {
      action.run();
    } finally {
      CoreContext.switchTo(core);
    }
  }

  LongResponder wrap(LongResponder responder) {
    return (id, time, request) -> {
      CoreContext core = CoreContext.switchTo(context);
      try {
        return responder.respond(id, time, request);
      } finally {
        CoreContext.switchTo(core);
      }
    };
  }
}
