package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import java.util.function.LongConsumer;

/** Asks for the lines after each line that is read. */
final class NextLine implements Prefetcher {
  private int degree;

  @Override
  public void start(int lineBytes, int degree) {
    this.degree = degree;
  }

  @Override
  public void observe(Access read, boolean hit, LongConsumer prefetch) {
    for (int ahead = 1; ahead <= degree; ahead++) {
      prefetch.accept(read.line() + ahead);
    }
  }
}
