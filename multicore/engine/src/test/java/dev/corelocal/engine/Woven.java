package dev.corelocal.engine;

import dev.corelocal.runtime.CoreContext;

/** The calls that the weaver puts in a simulator, so that these tests need no weaving. */
final class Woven {
  private Woven() {}

  static long clock() {
    return CoreContext.current().cycle();
  }

  static void setClock(long time) {
    CoreContext.current().advanceTo(time);
  }

  static void shared(Runnable body) {
    CoreContext context = CoreContext.current();
    context.enterShared("Test.shared");
    try {
      body.run();
    } finally {
      context.leaveShared();
    }
  }

  static void exit(int status) {
    CoreContext.current().exit(status);
  }
}
