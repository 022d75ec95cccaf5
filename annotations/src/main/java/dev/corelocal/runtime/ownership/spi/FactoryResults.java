package dev.corelocal.runtime.ownership.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the shared factories of one run have built. Only the thread that is inside the gate may use
 * it.
 */
public final class FactoryResults {
  /** What the first core's calls returned, up to some call. */
  public static final class Result {
    /** The object, or the boxed number. */
    public final @Nullable Object value;

    /** How often the factory's body called each factory, which cores that skip it count too. */
    public final Map<String, Long> nestedCalls;

    private long lastCall;

    private Result(@Nullable Object value, Map<String, Long> nestedCalls, long call) {
      this.value = value;
      this.nestedCalls = nestedCalls;
      this.lastCall = call;
    }
  }

  /**
   * How far one core has come through each factory's results. Only that core's thread may use it.
   */
  public final class Cursor {
    /** How often the core has called each factory. */
    public final Map<String, Long> calls = new HashMap<>();

    private Cursor() {}

    /** Returns the run's results. */
    public FactoryResults results() {
      return FactoryResults.this;
    }
  }

  /** By the factory, and then by the number of the first call that had the result. */
  private final Map<String, NavigableMap<Long, Result>> results = new HashMap<>();

  /** Creates the record of a run that has built nothing. */
  public FactoryResults() {}

  /** Returns the place of a core that has called no factory. */
  public Cursor newCursor() {
    return new Cursor();
  }

  /** Returns what a factory's nth call built, if some core has made it. */
  public @Nullable Result get(String factory, long call) {
    Map.Entry<Long, Result> nearest = resultsOf(factory).floorEntry(call);
    return nearest != null && call <= nearest.getValue().lastCall ? nearest.getValue() : null;
  }

  /**
   * Records a first call. A singleton's getter may be called for every access, so like results
   * share an entry.
   */
  @SuppressWarnings("ReferenceEquality") // Its equals is the simulator's code.
  public void put(
      String factory, long call, @Nullable Object value, Map<String, Long> nestedCalls) {
    Result previous = get(factory, call - 1);
    if (previous != null && previous.value == value && previous.nestedCalls.equals(nestedCalls)) {
      previous.lastCall = call;
    } else {
      resultsOf(factory).put(call, new Result(value, nestedCalls, call));
    }
  }

  private NavigableMap<Long, Result> resultsOf(String factory) {
    return results.computeIfAbsent(factory, key -> new TreeMap<>());
  }

  /** Returns all that has been built. */
  public List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>();
    results.values().forEach(byCall -> byCall.values().forEach(one -> values.add(one.value)));
    return values;
  }
}
