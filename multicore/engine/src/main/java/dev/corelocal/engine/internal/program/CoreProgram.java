package dev.corelocal.engine.internal.program;

import dev.corelocal.runtime.CallTarget;
import org.jspecify.annotations.Nullable;

/**
 * What a core runs: its start, then its step until that returns anything but true, then its finish.
 * A main loop is one step.
 */
public record CoreProgram(
    Kind kind, @Nullable EntryPoint start, EntryPoint step, @Nullable EntryPoint finish) {
  /** Where a core comes to rest, and when it ends. */
  public enum Kind {
    /** It rests as its clock is written. */
    MAIN_LOOP,
    /** It rests between steps, when it has no stack and may always change threads. */
    STEPPER,
    /**
     * A main loop that is as in a JVM of its own: on a thread "main", and until its threads end.
     */
    PROCESS,
    /** As that, but it rests where it calls {@code StepBoundary.reach}. */
    STEPPED_PROCESS;

    public boolean isStepped() {
      return this == STEPPER || this == STEPPED_PROCESS;
    }

    public boolean isProcess() {
      return this == PROCESS || this == STEPPED_PROCESS;
    }
  }

  /** Is implemented by a routine that knows better than to be called. */
  public interface Source {
    CoreProgram program();
  }

  /** Is implemented by a stepper whose classes are known to be woven and current. */
  public interface Checked {}

  /** Returns the program of a main loop. */
  public static CoreProgram of(Kind kind, EntryPoint main) {
    return new CoreProgram(kind, null, main, null);
  }

  /** Whether the core can leave its thread, so that workers suit it. */
  public boolean canLeaveThread() {
    return kind == Kind.STEPPER || step.methodId() != CallTarget.NONE;
  }
}
