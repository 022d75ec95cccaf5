package dev.corelocal.uniproc.internal.cache;

/** Keeps the counts of a core's caches apart by the hardware thread that caused each event. */
final class Accounts {
  private final int threads;

  /** The thread that counts are added to and read for. */
  int payer;

  Accounts(int threads) {
    this.threads = threads;
  }

  Count newCount() {
    return new Count();
  }

  /** One count for each thread. */
  final class Count {
    private final long[] byThread = new long[threads];

    void add(long amount) {
      byThread[payer] += amount;
    }

    long get() {
      return byThread[payer];
    }
  }
}
