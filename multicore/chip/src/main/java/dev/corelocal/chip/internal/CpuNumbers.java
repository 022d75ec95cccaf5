package dev.corelocal.chip.internal;

import java.util.HashMap;
import java.util.Map;

/**
 * The numbers by which one program knows the chip's hardware threads. They are the chip's own, but
 * for those that have been exchanged.
 */
final class CpuNumbers {
  private final Map<Integer, Integer> toChip = new HashMap<>();
  private final Map<Integer, Integer> toGuest = new HashMap<>();

  int hardwareThreadOf(int cpu) {
    return toChip.getOrDefault(cpu, cpu);
  }

  int cpuOf(int hardwareThread) {
    return toGuest.getOrDefault(hardwareThread, hardwareThread);
  }

  /** Gives a hardware thread a number. The one that had that gets this one's in return. */
  void name(int hardwareThread, int cpu) {
    int otherThread = hardwareThreadOf(cpu);
    int otherCpu = cpuOf(hardwareThread);
    put(hardwareThread, cpu);
    put(otherThread, otherCpu);
  }

  private void put(int hardwareThread, int cpu) {
    toChip.put(cpu, hardwareThread);
    toGuest.put(hardwareThread, cpu);
  }
}
