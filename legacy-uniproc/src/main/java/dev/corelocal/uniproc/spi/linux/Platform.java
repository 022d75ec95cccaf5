package dev.corelocal.uniproc.spi.linux;

import java.util.BitSet;
import java.util.Optional;

/** The machine around a process, beyond the CPU that it starts on. */
public interface Platform {
  /** One CPU, on which threads take turns, with no measurement of a region of interest. */
  Platform ALONE = () -> 1;

  /**
   * Returns how many CPUs the process sees. With more than one, the platform must run {@link
   * GuestProcess#runBarrier barriers} once the process has threads.
   */
  int cpuCount();

  /** Returns the CPU for a process that is starting. */
  default Cpu newHome() {
    return new Cpu(new Cpu.Owner() {});
  }

  /** At a barrier, gives the process a further CPU for the rest of its life, if there is one. */
  default Optional<Cpu> takeSpare() {
    return Optional.empty();
  }

  /** As {@link #takeSpare}, for a CPU whose number is in a mask. */
  default Optional<Cpu> takeSpareIn(BitSet mask) {
    return Optional.empty();
  }

  /** Says that the process's region of interest begins or ends. */
  default void markRegion(boolean begins) {}
}
