package dev.corelocal.uniproc.internal.policies;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * The signature-based hit predictor, after Wu et al. (MICRO 2011), on SRRIP. A counter for each
 * signature rises when a line that it brought is hit, and falls when one is evicted unused. While
 * it is zero, the signature's lines are predicted distant.
 */
final class Ship extends Srrip {
  /** What a line's signature is a hash of. */
  enum Signature {
    PC,
    MEMORY
  }

  /** The signature of a line that a write-back brought, which says nothing of reuse. */
  private static final int NONE = -1;

  /** 2^64 over the golden ratio, which spreads neighbouring numbers over the table. */
  private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

  private final PolicyKey<Signature> signatureKey =
      PolicyKey.choice(
          "signature", Signature.PC, "Whether reuse is learnt by instruction or by memory region");
  private final PolicyKey<Integer> regionKey =
      PolicyKey.integer("region_lines", 256, 1, 1 << 24, "Lines in a memory region");
  private final PolicyKey<Integer> entriesKey =
      PolicyKey.integer("table_entries", 16_384, 1, 1 << 20, "Counters in the signature table");
  private final PolicyKey<Integer> counterBitsKey =
      PolicyKey.integer("counter_bits", 3, 1, 7, "Bits in each of those counters");
  private final PolicyKey<Boolean> perCoreKey =
      PolicyKey.flag("table_per_core", false, "Whether each core has a table of its own");

  private boolean isByRegion;
  private int regionLines;
  private int entries;
  private int counterLimit;
  private boolean isPerCore;

  private int ways;
  private byte[] counters = {};

  // For each line, its counter's index, and whether it has been hit.
  private int[] signatures = {};
  private boolean[] wasReused = {};

  private long distantFills;
  private long longFills;
  private long unusedEvictions;

  @Override
  public List<PolicyKey<?>> keys() {
    return List.of(bitsKey, signatureKey, regionKey, entriesKey, counterBitsKey, perCoreKey);
  }

  @Override
  public void configure(PolicyContext context) {
    super.configure(context);
    isByRegion = context.get(signatureKey) == Signature.MEMORY;
    regionLines = context.get(regionKey);
    entries = context.get(entriesKey);
    counterLimit = (1 << context.get(counterBitsKey)) - 1;
    isPerCore = context.get(perCoreKey);
  }

  @Override
  public void start(int sets, int ways, int cores) {
    super.start(sets, ways, cores);
    this.ways = ways;
    counters = new byte[Math.multiplyExact(entries, isPerCore ? cores : 1)];
    // A signature is trusted until one of its lines goes unused.
    Arrays.fill(counters, (byte) 1);
    signatures = new int[sets * ways];
    wasReused = new boolean[sets * ways];
  }

  @Override
  public void hit(int set, int way, Access access) {
    super.hit(set, way, access);
    int signature = signatures[set * ways + way];
    if (access.kind() != Access.Kind.WRITE_BACK && signature != NONE) {
      wasReused[set * ways + way] = true;
      counters[signature] = (byte) Math.min(counters[signature] + 1, counterLimit);
    }
  }

  @Override
  public void evicted(int set, int way, long line, Access cause) {
    int signature = signatures[set * ways + way];
    if (signature != NONE && !wasReused[set * ways + way]) {
      unusedEvictions++;
      counters[signature] = (byte) Math.max(counters[signature] - 1, 0);
    }
  }

  @Override
  public void fill(int set, int way, Access access) {
    super.fill(set, way, access);
    signatures[set * ways + way] = signatureOf(access);
    wasReused[set * ways + way] = false;
  }

  @Override
  byte predictOnMiss(int set, Access access) {
    int signature = signatureOf(access);
    if (signature != NONE && counters[signature] == 0) {
      distantFills++;
      return distantInterval();
    }
    longFills++;
    return longInterval();
  }

  @Override
  public void reportCounters(ObjLongConsumer<String> counters) {
    counters.accept("distantFills", distantFills);
    counters.accept("longFills", longFills);
    counters.accept("unusedEvictions", unusedEvictions);
  }

  private int signatureOf(Access access) {
    if (access.kind() == Access.Kind.WRITE_BACK) {
      return NONE;
    }
    long source = isByRegion ? access.line() / regionLines : access.pc();
    long hash = (source * HASH_MULTIPLIER) >>> Integer.SIZE;
    return (isPerCore ? access.core() * entries : 0) + (int) ((hash * entries) >>> Integer.SIZE);
  }
}
