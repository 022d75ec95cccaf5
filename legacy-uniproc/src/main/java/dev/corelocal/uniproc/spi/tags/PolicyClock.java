package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.CachePolicy;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;

/** Tells a policy the time, and makes its periodic calls. */
final class PolicyClock {
  private final PolicyInvoker<? extends CachePolicy> invoker;
  private final long periodCycles;
  private long nextCallCycle;

  /** Creates the clock of a policy that has been started. */
  PolicyClock(PolicyInvoker<? extends CachePolicy> invoker) {
    this.invoker = invoker;
    periodCycles = invoker.askLong(CachePolicy::periodCycles);
    if (periodCycles < 0) {
      throw invoker.broke(
          "periodCycles() returned %s; return 0 for no periodic call".formatted(periodCycles));
    }
    nextCallCycle = periodCycles == 0 ? Long.MAX_VALUE : periodCycles;
  }

  void advanceTo(long cycle) {
    if (cycle >= nextCallCycle) {
      endPeriodsUpTo(cycle);
    }
    invoker.setCycle(cycle);
  }

  private void endPeriodsUpTo(long cycle) {
    for (; periodCycles > 0 && nextCallCycle <= cycle; nextCallCycle += periodCycles) {
      invoker.setCycle(nextCallCycle);
      invoker.tell(policy -> policy.endPeriod(nextCallCycle));
    }
  }
}
