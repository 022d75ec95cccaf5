package dev.corelocal.engine.spi;

import dev.corelocal.engine.Stepper;
import dev.corelocal.engine.internal.program.CoreProgram;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import java.util.function.BooleanSupplier;

/**
 * A stepper of CoreLocal's own, which a run does not check for unwoven or stale classes. That takes
 * longer than a short run does, so its module's tests check instead.
 */
public interface BuiltInStepper extends Stepper, CoreProgram.Checked {
  /**
   * Returns a test of whether the engine would step the calling core again at once. While that
   * holds, the core may do the work of several steps in one.
   */
  static BooleanSupplier turnOfCallingCore() {
    return RunningCore.calling()::isInTurn;
  }
}
