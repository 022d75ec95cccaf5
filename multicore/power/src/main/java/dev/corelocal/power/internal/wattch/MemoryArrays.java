package dev.corelocal.power.internal.wattch;

/** A model of the dense arrays: caches, TLBs and the predictor's tables. A cost is of one read. */
interface MemoryArrays {
  /** An array that reads a row of so many bits, and sends some of them out. */
  Cost sensedRam(double rows, double bits, double ports, double bitsOut);

  /** A set-associative table, which reads and compares the tags of all ways. */
  Cost tags(double entries, double ways, double entryBytes, double ports);

  /** A fast cache, which reads the data of every way while it compares the tags. */
  Cost parallelCache(double lines, double ways, double lineBytes, double ports, double bitsOut);

  /** A frugal cache, which reads a line from the way that has it. Each bank has one port. */
  Cost serialCache(double lines, double ways, double lineBytes, double banks);
}
