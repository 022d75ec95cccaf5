package dev.corelocal.uniproc.spi.tags;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One core's prefetcher at one level. The cache decides which of its requests become prefetches.
 * Not thread-safe.
 */
public final class PrefetchUnit {
  /** A line's arrival. Those of one cycle stay in the order in which they were told. */
  private record Fill(Access access, long cycle, long number) implements Comparable<Fill> {
    @Override
    public int compareTo(Fill other) {
      return cycle != other.cycle
          ? Long.compare(cycle, other.cycle)
          : Long.compare(number, other.number);
    }
  }

  /** Passes on the requests for lines in the address space of the read that is being observed. */
  private final class Requests implements LongConsumer {
    private long readLine;
    private @Nullable LongConsumer cache;

    @Override
    public void accept(long line) {
      if (cache == null) {
        throw invoker.broke("it asked for a line after observe() had returned; ask during it");
      }
      if ((line ^ readLine) >>> addressSpaceShift == 0) {
        cache.accept(line);
      }
    }
  }

  private final int addressSpaceShift;
  private final PolicyInvoker<Prefetcher> invoker;
  private final Prefetcher prefetcher;
  private final PolicyClock clock;
  private final Requests requests = new Requests();

  /** A prefetcher acts only when it observes, so it need not learn of a fill any sooner. */
  private final PriorityQueue<Fill> untoldFills = new PriorityQueue<>();

  private long fills;

  /** Whether a level has a prefetcher. */
  public static boolean isOn(Machine machine, Level level) {
    return !machine.text(level.prefetcher()).equals("none");
  }

  /** Starts the prefetcher of a level that has one. */
  public PrefetchUnit(Machine machine, Level level) {
    addressSpaceShift = CacheAccess.ADDRESS_SPACE_BITS - level.lineBits(machine);
    invoker = machine.newPolicy(level.prefetcher(), Prefetcher.class);
    prefetcher = invoker.builtIn().orElseGet(() -> new UserPrefetcher(invoker));
    prefetcher.start(machine.get(level.line()), machine.get(level.prefetchDegree()));
    clock = new PolicyClock(invoker);
  }

  /**
   * Shows the prefetcher a read.
   *
   * @param hit whether the line was in the cache or on its way there
   * @param prefetch takes the lines that it asks for in the read's address space
   */
  public void observe(
      Access read, boolean hit, boolean isFirstUseOfPrefetch, long cycle, LongConsumer prefetch) {
    while (!untoldFills.isEmpty() && untoldFills.element().cycle() <= cycle) {
      Fill fill = untoldFills.remove();
      clock.advanceTo(fill.cycle());
      prefetcher.lineArrived(fill.access());
    }
    clock.advanceTo(cycle);
    if (isFirstUseOfPrefetch) {
      prefetcher.prefetchUsed(read);
    }
    requests.readLine = read.line();
    requests.cache = prefetch;
    prefetcher.observe(read, hit, requests);
    requests.cache = null;
  }

  /**
   * Notes the cycle in which the line of a read or a prefetch arrives. That may be in the future,
   * and the call may come from inside {@link #observe}.
   */
  public void filled(Access access, long cycle) {
    untoldFills.add(new Fill(access, cycle, fills++));
  }

  /** Adds what the prefetcher has counted since it started, as in {@code l2.prefetcher.phases}. */
  public void report(Counters counters) {
    invoker.report(counters);
  }
}
