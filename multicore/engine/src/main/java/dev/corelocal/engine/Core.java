package dev.corelocal.engine;

import java.io.InputStream;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** What one simulated core runs. Immutable. */
public final class Core {
  record Streams(InputStream in, PrintStream out, PrintStream err) {}

  private final Stepper stepper;
  private final boolean stepped;

  /** The user's class from which the core's code is reached. */
  private final Class<?> entry;

  private final @Nullable Streams streams;

  private Core(Stepper stepper, boolean stepped, Class<?> entry, @Nullable Streams streams) {
    this.entry = entry;
    this.stepper = stepper;
    this.stepped = stepped;
    this.streams = streams;
  }

  /** Returns a core that runs its own main loop. */
  public static Core running(Routine main) {
    Stepper singleStep =
        () -> {
          main.run();
          return false;
        };
    return new Core(singleStep, false, main.getClass(), null);
  }

  /** Returns a core whose loop the engine drives, which {@link Mode#WORKERS} needs. */
  public static Core stepping(Stepper stepper) {
    return new Core(stepper, true, stepper.getClass(), null);
  }

  /**
   * Returns a core that runs {@code start}, then {@code step} until it returns false, and then
   * {@code finish}.
   */
  public static Core stepping(Routine start, Stepper step, Routine finish) {
    Stepper whole =
        new Stepper() {
          @Override
          public void start() throws Exception {
            start.run();
          }

          @Override
          public boolean step() throws Exception {
            return step.step();
          }

          @Override
          public void finish() throws Exception {
            finish.run();
          }
        };
    return new Core(whole, true, step.getClass(), null);
  }

  /**
   * Returns a core that sees these as {@code System.in}, {@code out} and {@code err}, in place of
   * the process's. The caller closes them.
   */
  public Core withStreams(InputStream in, PrintStream out, PrintStream err) {
    return new Core(stepper, stepped, entry, new Streams(in, out, err));
  }

  /**
   * Returns the id of the calling core, counted from 0 in the order that the cores were added.
   *
   * @throws IllegalStateException if the calling thread belongs to no core
   */
  public static int currentId() {
    return RunningCore.calling().id;
  }

  Stepper stepper() {
    return stepper;
  }

  Class<?> entry() {
    return entry;
  }

  boolean isStepped() {
    return stepped;
  }

  @Nullable Streams streams() {
    return streams;
  }
}
