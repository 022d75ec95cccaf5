package dev.corelocal.engine.internal.scheduling;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Counts the waits in which one core kept its thread while another took over its worker, by the
 * frame that kept it. Thread-safe.
 *
 * <p>Finding that frame takes longer than the wait. So it is done ever more seldom, and each wait
 * counts for the frame that was found last.
 */
public final class HandOverLog {
  private static final int LONGEST_GAP = 2048;

  private final Map<String, Long> waitsByFrame = new HashMap<>();
  private String frame = "";
  private long total;
  private long nextSample;

  synchronized void add(Supplier<String> pinningFrame) {
    if (total++ == nextSample) {
      frame = describe(pinningFrame);
      nextSample = total + Math.min(total / 8, LONGEST_GAP);
    }
    waitsByFrame.merge(frame, 1L, Long::sum);
  }

  /** Nothing may be thrown at a core whose worker another thread has. */
  private static String describe(Supplier<String> pinningFrame) {
    try {
      return pinningFrame.get();
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return "unknown, because of " + e;
    }
  }

  /** Returns the waits of all these cores, with the commonest frame first. */
  public static Map<String, Long> sum(List<RunningCore> cores) {
    Map<String, Long> sums = new TreeMap<>();
    cores.forEach(core -> core.handOvers.addTo(sums));
    Map<String, Long> sorted = new LinkedHashMap<>();
    sums.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEachOrdered(entry -> sorted.put(entry.getKey(), entry.getValue()));
    return Collections.unmodifiableMap(sorted);
  }

  private synchronized void addTo(Map<String, Long> sums) {
    waitsByFrame.forEach((name, waits) -> sums.merge(name, waits, Long::sum));
  }
}
