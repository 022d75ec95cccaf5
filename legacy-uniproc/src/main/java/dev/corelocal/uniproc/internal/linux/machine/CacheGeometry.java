package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/** The shape of one of the machine's caches, as a guest is told it. */
public record CacheGeometry(int sizeBytes, int ways, int lineBytes) {
  public static CacheGeometry l1i(Machine machine) {
    return of(machine, Parameter.L1I_SIZE, Parameter.L1I_ASSOC, Parameter.L1I_LINE);
  }

  public static CacheGeometry l1d(Machine machine) {
    return of(machine, Parameter.L1D_SIZE, Parameter.L1D_ASSOC, Parameter.L1D_LINE);
  }

  public static CacheGeometry l2(Machine machine) {
    return of(machine, Parameter.L2_SIZE, Parameter.L2_ASSOC, Parameter.L2_LINE);
  }

  /** Returns the L3's shape, which is all zeros if the machine has none. */
  public static CacheGeometry l3(Machine machine) {
    return machine.hasL3()
        ? of(machine, Parameter.L3_SIZE, Parameter.L3_ASSOC, Parameter.L2_LINE)
        : new CacheGeometry(0, 0, 0);
  }

  private static CacheGeometry of(Machine machine, Parameter size, Parameter ways, Parameter line) {
    return new CacheGeometry(machine.get(size), machine.get(ways), machine.get(line));
  }

  public int sets() {
    return sizeBytes / (ways * lineBytes);
  }
}
