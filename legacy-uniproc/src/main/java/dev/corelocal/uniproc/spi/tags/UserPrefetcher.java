package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import java.util.function.LongConsumer;

/** A user's prefetcher, called through a {@link PolicyInvoker}. */
record UserPrefetcher(PolicyInvoker<Prefetcher> invoker) implements Prefetcher {
  @Override
  public void start(int lineBytes, int degree) {
    invoker.tell(prefetcher -> prefetcher.start(lineBytes, degree));
  }

  @Override
  public void observe(Access read, boolean hit, LongConsumer prefetch) {
    invoker.tell(prefetcher -> prefetcher.observe(read, hit, prefetch));
  }

  @Override
  public void prefetchUsed(Access read) {
    invoker.tell(prefetcher -> prefetcher.prefetchUsed(read));
  }

  @Override
  public void lineArrived(Access access) {
    invoker.tell(prefetcher -> prefetcher.lineArrived(access));
  }
}
