package dev.corelocal.engine;

import static java.util.Objects.requireNonNull;

import dev.corelocal.CurrentCore;
import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.program.CoreProgram;
import dev.corelocal.engine.internal.program.EntryPoint;
import dev.corelocal.engine.internal.scheduling.RunningCore;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What one simulated core runs. Immutable. */
public final class Core {
  record Streams(InputStream in, PrintStream out, PrintStream err) {}

  private final CoreProgram program;

  /** The user's class from which the core's code is reached. */
  private final Class<?> entry;

  private final @Nullable Streams streams;
  private final OptionalLong hertz;
  private final Probe probe;

  private Core(CoreProgram program, Class<?> entry) {
    this(program, entry, null, OptionalLong.empty(), counters -> {});
  }

  private Core(
      CoreProgram program,
      Class<?> entry,
      @Nullable Streams streams,
      OptionalLong hertz,
      Probe probe) {
    this.entry = entry;
    this.program = program;
    this.streams = streams;
    this.hertz = hertz;
    this.probe = probe;
  }

  /**
   * Returns a core that runs its own main loop. If the routine is woven too, the core is suspended
   * with its stack when it waits, and may go on on another thread.
   */
  public static Core running(Routine main) {
    if (main instanceof CoreProgram.Source checked) {
      return new Core(checked.program(), Object.class);
    }
    return new Core(
        CoreProgram.of(CoreProgram.Kind.MAIN_LOOP, EntryPoints.run(main)), main.getClass());
  }

  /** Returns a core whose loop the engine drives, and which rests between steps. */
  public static Core stepping(Stepper stepper) {
    return stepping(EntryPoints.start(stepper), stepper, EntryPoints.finish(stepper));
  }

  /**
   * Returns a core that runs {@code start}, then {@code step} until it returns false, and then
   * {@code finish}.
   */
  public static Core stepping(Routine start, Stepper step, Routine finish) {
    return stepping(EntryPoints.run(start), step, EntryPoints.run(finish));
  }

  private static Core stepping(EntryPoint start, Stepper step, EntryPoint finish) {
    return new Core(
        new CoreProgram(CoreProgram.Kind.STEPPER, start, EntryPoints.step(step), finish),
        step instanceof CoreProgram.Checked ? Object.class : step.getClass());
  }

  /**
   * Returns a core that sees these as {@code System.in}, {@code out} and {@code err}, in place of
   * the process's. The caller closes them.
   */
  public Core withStreams(InputStream in, PrintStream out, PrintStream err) {
    return new Core(program, entry, new Streams(in, out, err), hertz, probe);
  }

  /**
   * Returns a core whose clock has a frequency of its own. What it does in one of its cycles
   * happens in the chip's cycle in which that starts.
   *
   * @see Simulation#frequency
   */
  public Core withFrequency(long hertz) {
    OptionalLong own = OptionalLong.of(ClockScale.checkHertz(hertz));
    return new Core(program, entry, streams, own, probe);
  }

  /** Returns a core that plugins see through this probe. */
  public Core withProbe(Probe probe) {
    return new Core(program, entry, streams, hertz, requireNonNull(probe, "probe"));
  }

  /**
   * Returns the id of the calling core, counted from 0 in the order that the cores were added. A
   * program that runs alone, as under plain {@code java}, is core 0.
   *
   * @throws IllegalStateException if cores are running, and the calling thread belongs to none
   */
  public static int currentId() {
    return Run.isAnyUnderWay() ? RunningCore.calling().coreId() : CurrentCore.id();
  }

  /**
   * Returns the calling core's time, in the chip's cycles. That is its own clock's value, unless it
   * has had another frequency or been paused.
   *
   * @throws IllegalStateException if the calling thread belongs to no core
   */
  public static long currentTime() {
    return RunningCore.calling().time();
  }

  /**
   * Returns the value of the calling core's clock when it has first reached a time, if its
   * frequency stays as it is.
   *
   * @throws IllegalStateException if the calling thread belongs to no core
   */
  public static long firstCycleAt(long time) {
    return RunningCore.calling().scale().firstCycleAt(time);
  }

  /**
   * Has the calling core, which is stepped, take no further step until it is woken. It costs the
   * host nothing meanwhile, and plugins see no cycles. If no core is left awake, the run ends.
   *
   * @return what wakes it, for an interval action to run. The core is then at that action's time,
   *     and must not set its clock to less than {@code firstCycleAt(currentTime())}
   * @throws IllegalStateException if the core has links, or answers that it has not collected
   */
  public static Runnable sleep() {
    return RunningCore.calling().sleep();
  }

  long hertz(long chipHertz) {
    return hertz.orElse(chipHertz);
  }

  Probe probe() {
    return probe;
  }

  CoreProgram program() {
    return program;
  }

  Class<?> entry() {
    return entry;
  }

  @Nullable Streams streams() {
    return streams;
  }
}
