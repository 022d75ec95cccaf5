package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.BitSet;

/**
 * The machine as a guest sees it: one chip and one memory node, with a CPU for each hardware
 * thread. CPUs are numbered across the cores first, and every core is like the guest's first.
 */
public record GuestMachine(Machine parameters, int cpuCount) {
  public long memoryBytes() {
    return parameters.getLong(Parameter.GUEST_MEMORY);
  }

  /** Cores that differ in their number of threads are shown as a core for each CPU. */
  public int coreCount() {
    int threads = parameters.get(Parameter.CORE_THREADS);
    return cpuCount % threads == 0 ? cpuCount / threads : cpuCount;
  }

  public int coreOf(int cpu) {
    return cpu % coreCount();
  }

  public BitSet cpus() {
    BitSet cpus = new BitSet();
    cpus.set(0, cpuCount);
    return cpus;
  }

  /** Returns the CPUs of the core that one of them is on. */
  public BitSet siblingsOf(int cpu) {
    BitSet siblings = new BitSet();
    for (int sibling = coreOf(cpu); sibling < cpuCount; sibling += coreCount()) {
      siblings.set(sibling);
    }
    return siblings;
  }
}
