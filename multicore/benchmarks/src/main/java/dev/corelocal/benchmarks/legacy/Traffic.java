package dev.corelocal.benchmarks.legacy;

/** How much a core's program uses the L2. */
enum Traffic {
  /** An L2 access about every 185 cycles. */
  LIGHT(0.0085),
  /** An L2 access about every 5 cycles. */
  HEAVY(0.72);

  /** The share of loads and stores that go beyond the stack, which fits in the L1. */
  final double heapShare;

  Traffic(double heapShare) {
    this.heapShare = heapShare;
  }
}
