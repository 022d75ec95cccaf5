package dev.corelocal.uniproc.internal;

import dev.corelocal.uniproc.internal.cache.L2Link;
import dev.corelocal.uniproc.internal.config.Machine;
import dev.corelocal.uniproc.internal.config.Parameter;
import dev.corelocal.uniproc.internal.light.FixedCpiCore;
import dev.corelocal.uniproc.internal.light.InOrderCore;
import dev.corelocal.uniproc.internal.model.CoreModel;
import dev.corelocal.uniproc.internal.model.HardwareThread;
import dev.corelocal.uniproc.internal.pipeline.OutOfOrderCore;
import dev.corelocal.uniproc.internal.pipeline.SmtCore;
import java.util.List;

/** Builds the kind of core that a machine asks for. */
public final class CoreModels {
  private CoreModels() {}

  /** Returns a core at cycle 0, with as many threads as the machine has. */
  public static CoreModel of(Machine machine, List<HardwareThread> threads, L2Link link) {
    return switch (machine.text(Parameter.CORE_MODEL)) {
      case "fixed_cpi" -> new FixedCpiCore(machine, threads);
      case "in_order" -> new InOrderCore(machine, threads.get(0), link);
      default ->
          machine.get(Parameter.CORE_THREADS) == 1
              ? OutOfOrderCore.start(machine, threads.get(0).guest(), link)
              : SmtCore.start(machine, threads, link);
    };
  }

  /** Whether such a core gives its link virtual addresses, where the others give physical ones. */
  public static boolean isVirtuallyAddressed(Machine machine) {
    return machine.text(Parameter.CORE_MODEL).equals("out_of_order")
        && machine.get(Parameter.CORE_THREADS) == 1;
  }
}
