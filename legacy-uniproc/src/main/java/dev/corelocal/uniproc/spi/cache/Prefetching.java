package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.PolicyInvoker;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Each core's prefetcher at the L2, and the limit on its prefetches in flight. */
final class Prefetching {
  private final Machine machine;
  private final int addressSpaceShift;

  /** Made at a core's first read, since most cores of a large chip may be idle. */
  private final @Nullable Unit[] units;

  Prefetching(Machine machine, int cores) {
    this.machine = machine;
    addressSpaceShift =
        L2Cache.ADDRESS_SPACE_BITS - Integer.numberOfTrailingZeros(machine.get(Parameter.L2_LINE));
    units = new Unit[cores];
  }

  static boolean isOn(Machine machine) {
    return !machine.text(Parameter.L2_PREFETCHER).equals("none");
  }

  /** Shows a read to its core's prefetcher, and returns how many prefetches that issued. */
  int follow(Access read, boolean hit, long now, PolicyL2 cache) {
    Unit unit = units[read.core()];
    if (unit == null) {
      unit = new Unit(machine);
      units[read.core()] = unit;
    }
    return unit.follow(read, hit, now, cache);
  }

  private final class Unit {
    private final Prefetcher prefetcher;

    /** A ring of the cycles at which the latest prefetches come, one for each MSHR. */
    private final long[] arrivalCycles;

    private long issued;

    Unit(Machine machine) {
      prefetcher =
          switch (machine.text(Parameter.L2_PREFETCHER)) {
            case "next_line" -> new NextLine();
            case "stride" -> new Stride();
            default ->
                new UserPrefetcher(machine.newPolicy(Parameter.L2_PREFETCHER, Prefetcher.class));
          };
      prefetcher.start(machine.get(Parameter.L2_LINE), machine.get(Parameter.L2_PREFETCH_DEGREE));
      arrivalCycles = new long[machine.get(Parameter.L2_PREFETCH_MSHRS)];
    }

    int follow(Access read, boolean hit, long now, PolicyL2 cache) {
      long before = issued;
      prefetcher.observe(
          read,
          hit,
          line -> {
            // In a functional warm-up an MSHR is free again at once, yet one read has only so many.
            if (issued - before < arrivalCycles.length) {
              issue(read, line, now, cache);
            }
          });
      return (int) (issued - before);
    }

    private void issue(Access read, long line, long now, PolicyL2 cache) {
      int mshr = (int) (issued % arrivalCycles.length);
      boolean isOwnMemory = (line ^ read.line()) >>> addressSpaceShift == 0;
      if (isOwnMemory && arrivalCycles[mshr] <= now && !cache.holds(line)) {
        Access prefetch = new L2Access(Access.Kind.PREFETCH, read.core(), line, read.pc());
        arrivalCycles[mshr] = cache.prefetch(prefetch, now);
        issued++;
      }
    }
  }

  private record UserPrefetcher(PolicyInvoker<Prefetcher> invoker) implements Prefetcher {
    @Override
    public void start(int lineBytes, int degree) {
      invoker.tell(prefetcher -> prefetcher.start(lineBytes, degree));
    }

    @Override
    public void observe(Access read, boolean hit, LongConsumer prefetch) {
      invoker.tell(prefetcher -> prefetcher.observe(read, hit, prefetch));
    }
  }
}
