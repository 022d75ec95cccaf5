package dev.corelocal.uniproc.spi.linux;

/** Something about the chip that a guest can learn, and that may then decide what it does. */
public enum ChipFeature {
  /** How many CPUs there are, and which of them share a core. */
  CPUS,

  /** The frequency, by which time passes. Timers and the time-outs of threads depend on it too. */
  CLOCK,

  /** The sizes and shapes of the caches, as {@code /sys} or {@code /proc/self/auxv} has them. */
  CACHES,

  /**
   * The caches in the auxiliary vector of a dynamically linked program. Few programs read them, and
   * the kernel cannot tell which do.
   */
  OFFERED_CACHES,

  /** The size of the guest's memory. */
  MEMORY
}
