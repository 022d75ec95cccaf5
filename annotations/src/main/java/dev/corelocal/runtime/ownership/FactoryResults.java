package dev.corelocal.runtime.ownership;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the shared factories of one run have built. Only the thread that is inside the gate may use
 * it.
 */
public final class FactoryResults {
  /** What the first core's call returned. */
  static final class Result {
    final @Nullable Object value;

    /** How often the factory's body called each factory, which cores that skip it count too. */
    final Map<String, Integer> nestedCalls;

    Result(@Nullable Object value, Map<String, Integer> nestedCalls) {
      this.value = value;
      this.nestedCalls = nestedCalls;
    }
  }

  /**
   * How far one core has come through each factory's results. Only that core's thread may use it.
   */
  public final class Cursor {
    final Map<String, Integer> calls = new HashMap<>();

    private Cursor() {}

    FactoryResults results() {
      return FactoryResults.this;
    }
  }

  /** By the factory, and then by the number of the call. */
  private final Map<String, Map<Integer, Result>> results = new HashMap<>();

  /** Creates the record of a run that has built nothing. */
  public FactoryResults() {}

  /** Returns the place of a core that has called no factory. */
  public Cursor newCursor() {
    return new Cursor();
  }

  @Nullable Result get(String factory, int call) {
    Map<Integer, Result> byCall = results.get(factory);
    return byCall == null ? null : byCall.get(call);
  }

  void put(String factory, int call, Result result) {
    results.computeIfAbsent(factory, key -> new HashMap<>()).put(call, result);
  }

  List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>();
    results.values().forEach(byCall -> byCall.values().forEach(one -> values.add(one.value)));
    return values;
  }
}
