package dev.corelocal.memory.spi.hierarchy;

import dev.corelocal.memory.internal.cache.CacheSpec;
import dev.corelocal.memory.internal.cache.EventQueue;
import dev.corelocal.memory.internal.cache.Inclusion;
import dev.corelocal.memory.internal.cache.LowerLevel;
import dev.corelocal.memory.internal.cache.Read;
import dev.corelocal.memory.internal.cache.Slicing;
import dev.corelocal.memory.internal.interconnect.PortRequest;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.tags.Level;
import dev.corelocal.uniproc.spi.tags.PrefetchUnit;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;

/**
 * The shared levels as one core's caches see them. It crosses from the core's clock to theirs: a
 * request counts for their cycle in which it is made, and an answer for the core's first cycle
 * after it comes.
 */
final class PortClient implements LowerLevel {
  /** The built-in replacement policies that ignore PCs. */
  private static final Set<String> IGNORE_PCS = Set.of("lru", "random", "srrip", "drrip");

  private final SharedPort port;
  private final int portLatency;
  private final EventQueue events;
  private final SharedLevelCounts counts;
  private final boolean sendsPcs;
  private final boolean sendsCleanVictims;

  /** The reads whose request or latest poll has an answer that is yet to be collected. */
  private final Queue<Outstanding> uncollected = new ArrayDeque<>();

  private final Slicing slicing;

  // By slice.
  private final long[] reads;
  private final long[] lastPcs;

  PortClient(
      Machine machine,
      SharedPort port,
      int portLatency,
      EventQueue events,
      SharedLevelCounts counts) {
    this.port = port;
    this.portLatency = portLatency;
    this.events = events;
    this.counts = counts;
    CacheSpec shared = CacheSpec.ofSharedLevel(machine);
    Parameter replacement =
        shared.level() == Level.L3 ? Parameter.L3_REPLACEMENT : Parameter.L2_REPLACEMENT;
    sendsPcs =
        PrefetchUnit.isOn(machine, shared.level())
            || !IGNORE_PCS.contains(machine.text(replacement));
    slicing = new Slicing(machine);
    reads = new long[slicing.slices()];
    lastPcs = new long[slicing.slices()];
    sendsCleanVictims = shared.inclusion() == Inclusion.EXCLUSIVE;
  }

  @Override
  public void read(Read read, long now) {
    int slice = slicing.sliceOf(read.address);
    int sliceBits = slicing.bits().count();
    if (sendsPcs && read.pc != lastPcs[slice]) {
      lastPcs[slice] = read.pc;
      port.post(PortRequest.carrying(read.pc, slice, sliceBits, PortRequest.PC));
    }
    long poll = PortRequest.carrying(reads[slice]++, slice, sliceBits, PortRequest.POLL);
    new Outstanding(read, poll, port.time()).send(read.address | kindOf(read));
  }

  private static int kindOf(Read read) {
    if (read.kind != Access.Kind.PREFETCH) {
      return PortRequest.kindOf(read.coherence);
    }
    return read.coherence == null ? PortRequest.PREFETCH : PortRequest.COHERENT_PREFETCH;
  }

  @Override
  public void takeVictim(int core, long address, boolean isDirty, long now) {
    if (isDirty || sendsCleanVictims) {
      port.post(address | (isDirty ? PortRequest.WRITE_BACK : PortRequest.CLEAN_VICTIM));
      counts.countVictim();
    }
  }

  /** Tells the directory that the core holds nothing of a block. */
  void release(long address) {
    port.post(address | PortRequest.RELEASE);
  }

  /** Returns the core's cycle in which the oldest answer is due. */
  long nextAnswerCycle() {
    Outstanding oldest = uncollected.peek();
    return oldest == null ? EventQueue.NEVER : port.firstCycleAt(oldest.askedTime + portLatency);
  }

  /** Collects the answers that are due. */
  void collect(long now) {
    while (!uncollected.isEmpty() && uncollected.element().askedTime + portLatency <= port.time()) {
      uncollected.remove().take(port.receive(), now);
    }
  }

  /** A read that has been sent. As an event, it polls. */
  private final class Outstanding implements EventQueue.Event {
    private final Read read;
    private final long poll;
    private final long sentTime;
    private long askedTime;

    Outstanding(Read read, long poll, long sentTime) {
      this.read = read;
      this.poll = poll;
      this.sentTime = sentTime;
    }

    void send(long request) {
      askedTime = port.time();
      port.send(request);
      uncollected.add(this);
    }

    @Override
    public void fire(long now) {
      send(poll);
    }

    void take(long answer, long now) {
      long arrivalTime = askedTime + PortAnswer.delayCycles(answer);
      if (PortAnswer.isPending(answer)) {
        read.awaitsMemory = true;
        // Polls keep to multiples of the latency, so that a stalled core wakes once for many.
        long pollTime = (arrivalTime / portLatency - 1) * portLatency;
        events.schedule(this, Math.max(port.firstCycleAt(pollTime + 1) - 1, now));
        return;
      }
      PortAnswer.copyTo(read, answer);
      counts.countRead(read, arrivalTime - sentTime, PortAnswer.memoryWrites(answer));
      read.answer(Math.max(port.firstCycleAt(arrivalTime), now));
    }
  }
}
