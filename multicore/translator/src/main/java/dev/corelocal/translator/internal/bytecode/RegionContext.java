package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.memory.DirectTlb;

/**
 * What compiled regions have of a hart. A region throws it to stop at a {@link Site}, which the JIT
 * compiles as a plain jump.
 *
 * <p>HotSpot inlines no method of an exception, which keeps the interpreter out of every region.
 */
@SuppressWarnings("serial") // It never leaves its region.
public final class RegionContext extends RuntimeException {
  private final TranslatableHart hart;
  private final DirectTlb tlb;

  final long[] registers;
  long[] loadTags;
  long[] storeTags;
  long[][] slabs;

  /** How many more instructions may be executed. */
  long budget;

  /**
   * The largest finite result, or a negative number while the host's rounding may change a flag.
   */
  double doubleLimit;

  float singleLimit;

  /** Whether an instruction that takes its rounding mode from the hart rounds as the host does. */
  boolean roundsToNearest;

  long site;

  private long codeVersion;
  private boolean hasExecutedSite;

  public RegionContext(TranslatableHart hart) {
    super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.hart = hart;
    tlb = hart.tlb();
    registers = hart.registers();
    loadTags = tlb.loadTags();
    storeTags = tlb.storeTags();
    slabs = tlb.slabs();
  }

  /** Readies it for regions, after anything else has used the hart. */
  public void begin(long instructions) {
    loadTags = tlb.loadTags();
    storeTags = tlb.storeTags();
    slabs = tlb.slabs();
    budget = instructions;
    codeVersion = hart.codeVersion();
    hasExecutedSite = false;
    readFloatStatus();
  }

  /**
   * Returns what is left of the budget. The block in which a region has stopped is not taken off.
   */
  public long budget() {
    return budget;
  }

  /** Returns the {@link Site} at which a region has stopped. */
  public long site() {
    return site;
  }

  /** Whether that was after the instruction there, and not before it. */
  public boolean hasExecutedSite() {
    return hasExecutedSite;
  }

  /** Interprets an instruction that has no fast path, and returns the value of its destination. */
  long interpret(long at) {
    site = at;
    long result = hart.interpretAt(Site.pc(at), this);
    if (hart.codeVersion() != codeVersion) {
      hasExecutedSite = true;
      throw this;
    }
    readFloatStatus();
    return result;
  }

  private void readFloatStatus() {
    roundsToNearest = hart.roundsToNearest();
    boolean accepts = roundsToNearest && hart.hasRounded();
    doubleLimit = accepts ? Double.MAX_VALUE : -1;
    singleLimit = accepts ? Float.MAX_VALUE : -1;
  }
}
