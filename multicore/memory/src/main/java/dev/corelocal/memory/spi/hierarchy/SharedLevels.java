package dev.corelocal.memory.spi.hierarchy;

import dev.corelocal.engine.LongResponder;
import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.Inclusion;
import dev.corelocal.memory.internal.cache.Memory;
import dev.corelocal.memory.internal.cache.Slicing;
import dev.corelocal.memory.internal.interconnect.PortRequest;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.memory.spi.coherence.Uncore;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;

/**
 * The shared cache if there is one, its directory, and memory, in one or more slices. Not
 * thread-safe, though different slices may answer at once.
 */
public final class SharedLevels implements Uncore {
  private final Slicing slicing;
  private final Slice[] slices;

  /**
   * Creates empty levels.
   *
   * @param hertz the frequency of the shared clock
   * @param blockBytes the unit of coherence
   */
  public SharedLevels(Machine machine, long hertz, int cores, int blockBytes) {
    slicing = new Slicing(machine);
    slices = new Slice[slicing.slices()];
    Arrays.setAll(slices, slice -> new Slice(machine, hertz, cores, blockBytes));
  }

  /** Whether a machine needs this class, as it has more than a shared L2 on fixed memory. */
  public static boolean areNeededBy(Machine machine) {
    return machine.isTrue(Parameter.L2_PRIVATE) || Memory.isDram(machine);
  }

  /** Whether a machine's shared cache takes lines from the cores, which it does at barriers. */
  public static boolean areInclusiveIn(Machine machine) {
    return CacheSpec.ofSharedLevel(machine).inclusion() == Inclusion.INCLUSIVE;
  }

  /**
   * Returns how long a core can do without an answer. That is until a hit is done, but there must
   * also be time for an answer and a further poll before a miss is.
   */
  public static int portLatency(Machine machine, long hertz) {
    int hitCycles = CacheSpec.ofSharedLevel(machine).latencyCycles();
    int missCycles = hitCycles + Memory.of(machine, hertz, 1).leastLatencyCycles();
    return Math.min(hitCycles, missCycles / 2);
  }

  /** Returns what tells the slice to which a request goes on a machine. */
  public static LongToIntFunction routerOf(Machine machine) {
    Slicing slicing = new Slicing(machine);
    return request -> sliceOf(request, slicing);
  }

  private static int sliceOf(long request, Slicing slicing) {
    return PortRequest.carriesNumber(request)
        ? (int) PortRequest.number(request) & (slicing.slices() - 1)
        : slicing.sliceOf(PortRequest.address(request));
  }

  /** Returns the responder of each slice. */
  public List<LongResponder> slices() {
    return List.of(slices);
  }

  @Override
  public long respond(int core, long time, long request) {
    return slices[sliceOf(request, slicing)].respond(core, time, request);
  }

  @Override
  public long requests() {
    long requests = 0;
    for (Slice slice : slices) {
      requests += slice.requests();
    }
    return requests;
  }

  @Override
  public WarmableLevel warmedBy(int core) {
    List<WarmableLevel> views = Arrays.stream(slices).map(slice -> slice.warmedBy(core)).toList();
    return new WarmableLevel() {
      @Override
      public void read(long address, long pc) {
        views.get(slicing.sliceOf(address)).read(address, pc);
      }

      @Override
      public void writeBack(long address) {
        views.get(slicing.sliceOf(address)).writeBack(address);
      }

      @Override
      public void takeCleanVictim(long address) {
        views.get(slicing.sliceOf(address)).takeCleanVictim(address);
      }
    };
  }

  @Override
  public void report(Counters counters) {
    for (Slice slice : slices) {
      slice.report(counters);
    }
  }

  @Override
  public void deliverInvalidations(Directory.Recipients recipients) {
    for (Slice slice : slices) {
      slice.deliverInvalidations(recipients);
    }
  }

  @Override
  public void deliverBackInvalidations(InclusionVictims victims) {
    for (Slice slice : slices) {
      slice.deliverBackInvalidations(victims);
    }
  }

  @Override
  public void clearInvalidations() {
    for (Slice slice : slices) {
      slice.clearInvalidations();
    }
  }
}
