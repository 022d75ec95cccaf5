package dev.corelocal.engine.internal.ordering;

import dev.corelocal.runtime.CoreContext;

/**
 * Runs code that belongs to no core on a core's thread. It then sees the statics of whoever started
 * the run, and not those of a core that the host happened to choose. Thread-safe.
 */
public final class NoCoreContext {
  private final CoreContext context = CoreContext.current();

  public void run(Runnable action) {
    CoreContext core = enter();
    try {
      action.run();
    } finally {
      CoreContext.switchTo(core);
    }
  }

  /** Switches the calling thread to this context, and returns the one to switch back to. */
  public CoreContext enter() {
    return CoreContext.switchTo(context);
  }
}
