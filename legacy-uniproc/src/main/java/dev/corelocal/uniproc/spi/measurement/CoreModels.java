package dev.corelocal.uniproc.spi.measurement;

import dev.corelocal.uniproc.internal.light.FixedCpiCore;
import dev.corelocal.uniproc.internal.light.InOrderCore;
import dev.corelocal.uniproc.internal.pipeline.OutOfOrderCore;
import dev.corelocal.uniproc.internal.pipeline.PipelineLog;
import dev.corelocal.uniproc.internal.pipeline.SmtCore;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.model.StepLog;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Builds the kind of core that a machine asks for. */
public final class CoreModels {
  private CoreModels() {}

  /** Returns a core at cycle 0, with as many threads as the machine has. */
  public static CoreModel of(Machine machine, List<HardwareThread> threads, L2Link link) {
    CoreModel core = build(machine, threads, link);
    core.start();
    return core;
  }

  /** As {@link #of}, on any thread, for a core that is to {@link CoreModel#start} later. */
  public static CoreModel build(Machine machine, List<HardwareThread> threads, L2Link link) {
    return switch (machine.text(Parameter.CORE_MODEL)) {
      case "fixed_cpi" -> new FixedCpiCore(machine, threads);
      case "in_order" -> new InOrderCore(machine, threads.get(0), link);
      default ->
          machine.get(Parameter.CORE_THREADS) == 1
              ? new OutOfOrderCore(machine, threads.get(0), link)
              : new SmtCore(machine, threads, link);
    };
  }

  /** Whether such a core gives its link virtual addresses, where the others give physical ones. */
  public static boolean isVirtuallyAddressed(Machine machine) {
    return machine.text(Parameter.CORE_MODEL).equals("out_of_order")
        && machine.get(Parameter.CORE_THREADS) == 1;
  }

  /**
   * Returns a Kanata log of the calling core, which is out of order and has one thread.
   *
   * @param from how many measured instructions, after the warm-up, come before the first logged
   */
  public static StepLog pipelineLog(Writer out, long warmup, long from, long count)
      throws IOException {
    return new PipelineLog(out, warmup, from, count);
  }
}
