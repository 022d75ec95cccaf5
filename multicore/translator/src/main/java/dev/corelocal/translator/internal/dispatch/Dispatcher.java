package dev.corelocal.translator.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.corelocal.translator.internal.bytecode.CompiledRegion;
import dev.corelocal.translator.internal.bytecode.Site;
import dev.corelocal.translator.internal.bytecode.SlowPath;
import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Region;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Runs one process's harts: in translated code where there is some, and else a block at a time. */
public final class Dispatcher {
  private final EntryTable table;
  private final boolean counts;
  private long interpreted;
  private @Nullable TranslatableHart lastHart;
  private @Nullable SlowPath lastSlowPath;

  /**
   * Creates a dispatcher that translates a block's region after so many executions of that block.
   *
   * @param counts whether to count the instructions of each basic block
   */
  public Dispatcher(TranslationCache cache, int threshold, boolean counts) {
    this.counts = counts;
    table = new EntryTable(cache, threshold, counts);
  }

  /** Executes until the budget is spent or a trap is next, and returns how many it executed. */
  public long run(TranslatableHart hart, long budget) {
    long start = hart.retired();
    long left = budget;
    boolean mustInterpret = false;
    while (left > 0) {
      Entry entry = table.get(hart.pc(), hart);
      if (entry.code != null && entry.longestPath <= left && !mustInterpret) {
        mustInterpret = runTranslated(hart, entry, left);
      } else if (interpret(hart, entry, left)) {
        mustInterpret = false;
      } else {
        break;
      }
      left = budget - (hart.retired() - start);
    }
    return hart.retired() - start;
  }

  /** Returns the instructions that each basic block has executed since the last call. */
  public SortedMap<Long, Long> takeCounts() {
    return table.takeCounts();
  }

  /** Returns how many instructions have run outside translated code. */
  public long interpretedInstructions() {
    return interpreted;
  }

  /** Goes from region to region. Returns whether it has stopped before an instruction. */
  private boolean runTranslated(TranslatableHart hart, Entry first, long budget) {
    SlowPath slow = slowPathOf(hart);
    slow.begin(budget);
    long end = hart.retired() + budget;
    long version = hart.codeVersion();
    for (Entry entry = first; ; ) {
      long pc = requireNonNull(entry.code).run(slow, entry.executions);
      if (pc == CompiledRegion.STOPPED) {
        return stop(hart, entry, slow, end - slow.budget());
      }
      entry = table.guess(pc);
      if (entry.pc != pc || entry.codeVersion != version || entry.longestPath > slow.budget()) {
        hart.moveTo(pc, end - slow.budget());
        return false;
      }
    }
  }

  private boolean stop(TranslatableHart hart, Entry entry, SlowPath slow, long retiredBeforeBlock) {
    Region region = requireNonNull(entry.translation).region();
    Block block = region.nodes().get(Site.node(slow.site())).block();
    int executed = Site.index(slow.site()) + (slow.hasExecutedSite() ? 1 : 0);
    table.count(block.basicBlock(), executed);
    hart.moveTo(block.pcOf(executed), retiredBeforeBlock + executed);
    return !slow.hasExecutedSite();
  }

  /** Interprets a block, or as much as the budget allows. Returns false at a trap. */
  private boolean interpret(TranslatableHart hart, Entry entry, long budget) {
    int length = Math.max(entry.block.length(), 1);
    long wanted = Math.min(length, budget);
    long version = hart.codeVersion();
    long executed = counts ? interpretUnchanged(hart, wanted) : hart.interpret(wanted);
    entry.interpreted += executed;
    interpreted += executed;
    if (executed == length) {
      entry.profile.record(hart.pc());
    }
    return executed == wanted || (counts && hart.codeVersion() != version);
  }

  /** Stops after a store that changes code, since what follows may be another basic block's. */
  private static long interpretUnchanged(TranslatableHart hart, long budget) {
    long version = hart.codeVersion();
    long executed = 0;
    while (executed < budget && hart.codeVersion() == version && hart.interpret(1) == 1) {
      executed++;
    }
    return executed;
  }

  private SlowPath slowPathOf(TranslatableHart hart) {
    if (lastSlowPath == null || !hart.equals(lastHart)) {
      lastHart = hart;
      lastSlowPath = new SlowPath(hart);
    }
    return lastSlowPath;
  }
}
