package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The L1 misses in flight, from the request to the line's arrival. Each is known by the number of
 * its miss status holding register (MSHR): first the data cache's, then the instruction cache's.
 */
public final class MshrFile {
  /** Stands for no MSHR. */
  public static final int NONE = -1;

  private static final long NEVER = Long.MAX_VALUE;

  private final PerThreadCounts counts;

  private final L2Link link;

  /** The link again, if it gives its answers itself. */
  private final @Nullable DeferringLink deferring;

  private final boolean hasL3;
  private final int l2LatencyCycles;
  private final boolean hasPrefetcher;

  /** The MSHRs whose answers have not been collected, oldest first. */
  private final LongQueue unanswered;

  /** The thread whose access took each MSHR. */
  private final int[] requestingThreads;

  private final long[] requestCycles;
  private final long[] arrivalCycles;
  private final long[] answers;

  /** The addresses of dirty lines that were given up between two steps. */
  private final Queue<Long> lateWriteBacks = new ArrayDeque<>();

  /** For each MSHR, whether a collected answer has said that its line comes from memory. */
  private final boolean[] fromMemory;

  /** For each MSHR, whether it has a request on a deferring link, and its line has yet to come. */
  private final boolean[] isDeferred;

  private int linesFromMemory;
  private long nextAnswerCycle = NEVER;
  private long nextArrivalCycle = NEVER;
  private long nextEventCycle = NEVER;
  private int nextArrival = NONE;

  private final PerThreadCounts.Count reads;
  private final PerThreadCounts.Count l2Misses;
  private final PerThreadCounts.Count writeBacks;
  private final PerThreadCounts.Count readCycles;
  private final PerThreadCounts.Count prefetches;
  private final PerThreadCounts.Count usefulPrefetches;
  private final PerThreadCounts.Count latePrefetches;

  /** Creates a file with no misses, in front of {@code link}. */
  public MshrFile(Machine machine, L2Link link) {
    this.link = link;
    counts = new PerThreadCounts(machine.get(Parameter.CORE_THREADS));
    requestingThreads = new int[capacity(machine)];
    l2LatencyCycles = machine.get(Parameter.L2_LATENCY);
    hasPrefetcher = Prefetching.isOn(machine);
    unanswered = new LongQueue(capacity(machine));
    requestCycles = new long[capacity(machine)];
    arrivalCycles = new long[capacity(machine)];
    answers = new long[capacity(machine)];
    fromMemory = new boolean[capacity(machine)];
    isDeferred = new boolean[capacity(machine)];
    hasL3 = machine.get(Parameter.L3_SIZE) > 0;
    Arrays.fill(arrivalCycles, NEVER);
    reads = counts.newCount();
    l2Misses = counts.newCount();
    writeBacks = counts.newCount();
    readCycles = counts.newCount();
    prefetches = counts.newCount();
    usefulPrefetches = counts.newCount();
    latePrefetches = counts.newCount();
    deferring = link instanceof DeferringLink it ? it : null;
    if (deferring != null) {
      deferring.connect(this);
    }
  }

  /**
   * Selects the hardware thread whose counters are updated and reported, here and in the caches.
   * Taking an arrival selects the thread that asked for its line.
   */
  public void chargeTo(int thread) {
    counts.thread = thread;
  }

  /** Returns the thread that {@link #chargeTo} has selected. */
  public int chargedThread() {
    return counts.thread;
  }

  /** Returns the most misses that a core can have in flight. */
  public static int capacity(Machine machine) {
    return machine.get(Parameter.L1D_MSHRS) + machine.get(Parameter.L1I_MSHRS);
  }

  /** Returns a new counter that is kept for each hardware thread, as {@link #chargeTo} says. */
  public PerThreadCounts.Count newCount() {
    return counts.newCount();
  }

  void attach(L1Cache dataCache) {
    link.attach(dataCache);
  }

  void attachInstructionCache(L1Cache cache) {
    link.attachInstructionCache(cache);
  }

  void read(int mshr, long address, long pc, long now) {
    link.read(address, pc, now);
    awaitAnswer(mshr, now);
  }

  /** Notes that the link's next answer is for an MSHR, whose request has just been sent. */
  public void awaitAnswer(int mshr, long now) {
    requestCycles[mshr] = now;
    requestingThreads[mshr] = counts.thread;
    if (deferring != null) {
      isDeferred[mshr] = true;
      deferring.start(mshr, now);
      chargeTo(requestingThreads[mshr]);
      nextEventCycle = Math.min(nextEventCycle, deferring.nextEventCycle());
      return;
    }
    unanswered.add(mshr);
    if (nextAnswerCycle == NEVER) {
      nextAnswerCycle = oldestAnswerCycle();
      nextEventCycle = Math.min(nextEventCycle, nextAnswerCycle);
    }
  }

  /** Sends a dirty line to the L2, during a step. */
  public void writeBack(long address, long now) {
    link.writeBack(address, now);
    writeBacks.add(1);
  }

  /** Has the core's next step write a line back, since nothing can be sent between steps. */
  public void writeBackLater(long address) {
    lateWriteBacks.add(address);
    wake();
  }

  void sendLateWriteBacks(long now) {
    while (!lateWriteBacks.isEmpty()) {
      writeBack(lateWriteBacks.remove(), now);
    }
  }

  /** Has the core's next step begin by taking arrivals. */
  public void wake() {
    nextEventCycle = 0;
  }

  /** Returns the {@link L2Answer} for an MSHR that has arrived. */
  public long answerTo(int mshr) {
    return answers[mshr];
  }

  /** Whether no miss is in flight. */
  public boolean isEmpty() {
    return nextAnswerCycle == NEVER && nextArrivalCycle == NEVER && nextLinkCycle() == NEVER;
  }

  private long nextLinkCycle() {
    return deferring == null ? NEVER : deferring.nextEventCycle();
  }

  /**
   * Returns the next cycle in which an answer is due or a line arrives. Between two steps it may
   * move into the past, so each step begins by taking arrivals if this cycle has come.
   */
  public long nextEventCycle() {
    return nextEventCycle;
  }

  /**
   * Returns an MSHR whose line has arrived, which is then done with. The caller asks until it gets
   * {@link #NONE}.
   */
  public int takeArrival(long now) {
    sendLateWriteBacks(now);
    if (deferring != null) {
      deferring.advanceTo(now);
    }
    while (nextAnswerCycle <= now) {
      if (oldestAnswerCycle() <= now) {
        collectAnswer(now);
      }
      nextAnswerCycle = unanswered.isEmpty() ? NEVER : oldestAnswerCycle();
    }
    if (nextArrivalCycle > now) {
      nextEventCycle = Math.min(Math.min(nextAnswerCycle, nextArrivalCycle), nextLinkCycle());
      return NONE;
    }
    int arrived = nextArrival;
    chargeTo(requestingThreads[arrived]);
    arrivalCycles[arrived] = NEVER;
    linesFromMemory -= fromMemory[arrived] ? 1 : 0;
    fromMemory[arrived] = false;
    isDeferred[arrived] = false;
    nextArrivalCycle = NEVER;
    for (int mshr = 0; mshr < arrivalCycles.length; mshr++) {
      noteArrival(mshr);
    }
    return arrived;
  }

  /** Whether lines can come from {@link LineSource#L3}. */
  public boolean hasL3() {
    return hasL3;
  }

  /** Returns where an MSHR's line comes from, as far as that is known. */
  public LineSource sourceOf(int mshr) {
    if (deferring != null) {
      return isDeferred[mshr] ? deferring.sourceOf(mshr) : LineSource.L2;
    }
    return fromMemory[mshr] ? LineSource.MEMORY : LineSource.L2;
  }

  /** Returns the furthest level from which any line is known to be on its way. */
  public LineSource furthestSource() {
    if (deferring == null) {
      return linesFromMemory > 0 ? LineSource.MEMORY : LineSource.L2;
    }
    LineSource furthest = LineSource.L2;
    for (int mshr = 0; mshr < isDeferred.length && furthest != LineSource.MEMORY; mshr++) {
      LineSource source = sourceOf(mshr);
      furthest = source.compareTo(furthest) > 0 ? source : furthest;
    }
    return furthest;
  }

  private long oldestAnswerCycle() {
    return link.answerCycle(requestCycles[(int) unanswered.first()], l2LatencyCycles);
  }

  private void collectAnswer(long now) {
    int mshr = (int) unanswered.removeFirst();
    long collected = link.collect();
    long answer = L2Answer.arrivingAt(collected, Math.max(now, L2Answer.arrivalCycle(collected)));
    takeAnswer(mshr, answer, L2Answer.prefetches(answer));
    if (L2Answer.missed(answer) || L2Answer.prefetchWasLate(answer)) {
      linesFromMemory++;
      fromMemory[mshr] = true;
    }
  }

  /** Takes the {@link L2Answer} for an MSHR, whose read has set off so many prefetches. */
  public void takeAnswer(int mshr, long answer, int prefetchesSetOff) {
    chargeTo(requestingThreads[mshr]);
    answers[mshr] = answer;
    arrivalCycles[mshr] = L2Answer.arrivalCycle(answer);
    noteArrival(mshr);
    nextEventCycle = Math.min(nextEventCycle, nextArrivalCycle);
    reads.add(1);
    l2Misses.add(L2Answer.missed(answer) ? 1 : 0);
    readCycles.add(arrivalCycles[mshr] - requestCycles[mshr]);
    if (hasPrefetcher) {
      prefetches.add(prefetchesSetOff);
      usefulPrefetches.add(L2Answer.usedPrefetch(answer) ? 1 : 0);
      latePrefetches.add(L2Answer.prefetchWasLate(answer) ? 1 : 0);
    }
  }

  private void noteArrival(int mshr) {
    if (arrivalCycles[mshr] < nextArrivalCycle) {
      nextArrivalCycle = arrivalCycles[mshr];
      nextArrival = mshr;
    }
  }

  /** Adds this core's share of the lower levels' counters to a reading. */
  public void report(Counters counters) {
    counters.add("l2.accesses", reads.get());
    counters.add("l2.misses", l2Misses.get());
    counters.add("l2.writebacks", writeBacks.get());
    counters.add("l2.latencyCycles", readCycles.get());
    if (hasPrefetcher) {
      counters.add("l2.prefetches", prefetches.get());
      counters.add("l2.usefulPrefetches", usefulPrefetches.get());
      counters.add("l2.latePrefetches", latePrefetches.get());
    }
    if (deferring != null) {
      deferring.report(counters);
    }
  }
}
