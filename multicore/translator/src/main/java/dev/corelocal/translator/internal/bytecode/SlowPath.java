package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.memory.DirectTlb;

/**
 * What compiled regions have of a hart. It interprets the instructions that their fast paths cannot
 * do, and is itself thrown when a region has to stop.
 *
 * <p>HotSpot inlines no method of an exception, which keeps the interpreter out of every region.
 */
@SuppressWarnings("serial") // It never leaves its region.
public final class SlowPath extends RuntimeException {
  private final TranslatableHart hart;
  private final DirectTlb tlb;

  final long[] registers;
  long[] loadTags;
  long[] storeTags;
  long[][] slabs;

  /** How many more instructions may be executed. */
  long budget;

  /** The largest finite result, or a negative number while the host's results will not do. */
  double doubleLimit;

  float singleLimit;

  private long codeVersion;
  private long site;
  private boolean hasExecutedSite;

  public SlowPath(TranslatableHart hart) {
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
    if (tlb.isTooSmall()) {
      tlb.grow();
    }
    loadTags = tlb.loadTags();
    storeTags = tlb.storeTags();
    slabs = tlb.slabs();
    budget = instructions;
    codeVersion = hart.codeVersion();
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

  /** Interprets an instruction, and returns the value of its destination. */
  long interpret(long at) {
    site = at;
    hasExecutedSite = false;
    long result = hart.interpretAt(Site.pc(at), this);
    if (hart.codeVersion() != codeVersion || tlb.isTooSmall()) {
      hasExecutedSite = true;
      throw this;
    }
    readFloatStatus();
    return result;
  }

  /** Returns itself, to be thrown before an instruction. */
  SlowPath stopBefore(long at) {
    site = at;
    hasExecutedSite = false;
    return this;
  }

  private void readFloatStatus() {
    boolean accepts = hart.acceptsHostResults();
    doubleLimit = accepts ? Double.MAX_VALUE : -1;
    singleLimit = accepts ? Float.MAX_VALUE : -1;
  }
}
