package dev.corelocal.benchmarks.trials;

import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.engine.Core;
import dev.corelocal.engine.RunResult;
import dev.corelocal.engine.Simulation;
import dev.corelocal.translator.spi.Translator;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Prints a {@link Trial} of the woven uniprocessor's CPU time over the plain one's.
 *
 * <p>The difference is smaller than a shared host's changes of speed. So both builds are in this
 * JVM, and take turns every few milliseconds on the same programs.
 */
public final class WeavingTrial {
  private static final long SLICE_INSTRUCTIONS = 20_000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Class<?> plainRun;
  private final long instructions;
  private long plainNanos;
  private long wovenNanos;

  private WeavingTrial(Path plainJar, long instructions) throws Exception {
    List<URL> classPath = new ArrayList<>(List.of(plainJar.toUri().toURL()));
    for (Class<?> user :
        List.of(SlicedRun.class, Workload.class, Translator.class, Simulation.class)) {
      classPath.add(user.getProtectionDomain().getCodeSource().getLocation());
    }
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
    this.plainRun = loader.loadClass(SlicedRun.class.getName());
    this.instructions = instructions;
  }

  /** Takes the plain jar, the instructions for each program, and the programs. */
  public static void main(String[] args) throws Exception {
    WeavingTrial trial = new WeavingTrial(Path.of(args[0]), Long.parseLong(args[1]));
    List<String> programs = List.of(args).subList(2, args.length);
    double cold = trial.ratio(programs);
    trial.ratio(programs);
    new Trial().with(Trial.COLD, cold).with(Trial.WARM, trial.ratio(programs)).print();
  }

  private double ratio(List<String> programs) throws InterruptedException {
    plainNanos = 0;
    wovenNanos = 0;
    for (String program : programs) {
      RunResult result = new Simulation().addCore(Core.running(() -> alternate(program))).run();
      if (!result.succeeded()) {
        throw new IllegalStateException(result.cores().get(0).failure().orElseThrow());
      }
    }
    return (double) wovenNanos / plainNanos;
  }

  private void alternate(String program) throws Exception {
    LongUnaryOperator woven = new SlicedRun(program);
    LongUnaryOperator plain =
        (LongUnaryOperator) plainRun.getConstructor(String.class).newInstance(program);
    for (long done = 0; done < instructions; done += SLICE_INSTRUCTIONS) {
      long start = THREADS.getCurrentThreadCpuTime();
      long wovenCycle = woven.applyAsLong(done + SLICE_INSTRUCTIONS);
      long middle = THREADS.getCurrentThreadCpuTime();
      long plainCycle = plain.applyAsLong(done + SLICE_INSTRUCTIONS);
      wovenNanos += middle - start;
      plainNanos += THREADS.getCurrentThreadCpuTime() - middle;
      if (wovenCycle != plainCycle) {
        throw new IllegalStateException("the two builds simulated different results");
      }
    }
  }
}
