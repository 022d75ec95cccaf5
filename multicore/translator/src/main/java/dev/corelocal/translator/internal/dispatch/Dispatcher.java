package dev.corelocal.translator.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.corelocal.translator.internal.bytecode.CompiledRegion;
import dev.corelocal.translator.internal.bytecode.RegionContext;
import dev.corelocal.translator.internal.bytecode.Site;
import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Region;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Runs one process's harts: in translated code where there is some, and else a block at a time. */
public final class Dispatcher {
  private final EntryTable table;
  private final boolean counts;
  private final StopRate stops = new StopRate();
  private long interpreted;
  private @Nullable TranslatableHart lastHart;
  private @Nullable RegionContext lastContext;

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
    long executed = 0;
    boolean goesOn = true;
    while (goesOn && executed < budget) {
      long before = executed;
      goesOn = advance(hart, budget - executed);
      executed = hart.retired() - start;
      stops.noteExecuted(executed - before);
    }
    return executed;
  }

  /** Returns the instructions that each basic block has executed since the last call. */
  public SortedMap<Long, Long> takeCounts() {
    return table.takeCounts();
  }

  /** Returns how many instructions have run outside translated code. */
  public long interpretedInstructions() {
    return interpreted;
  }

  /** Executes at least one instruction, or returns false at a trap. */
  private boolean advance(TranslatableHart hart, long budget) {
    long pause = Math.min(stops.pauseLeft(), budget);
    if (pause > 0 && !counts) {
      return hart.interpret(pause) == pause;
    }
    Entry entry = table.get(hart.pc(), hart);
    boolean runsCode = entry.code != null && entry.longestPath <= budget && pause == 0;
    return runsCode ? runTranslated(hart, entry, budget) : interpret(hart, entry, budget);
  }

  /** Goes from region to region. Returns false at a trap. */
  private boolean runTranslated(TranslatableHart hart, Entry first, long budget) {
    RegionContext context = contextOf(hart);
    context.begin(budget);
    long end = hart.retired() + budget;
    long version = hart.codeVersion();
    for (Entry entry = first; ; ) {
      long pc = requireNonNull(entry.code).run(context, entry.executions);
      if (pc == CompiledRegion.STOPPED) {
        return finishBlock(hart, entry, context, end);
      }
      entry = table.guess(pc);
      if (entry.pc != pc || entry.codeVersion != version || entry.longestPath > context.budget()) {
        hart.moveTo(pc, end - context.budget());
        return true;
      }
    }
  }

  /**
   * Interprets the instruction at which a region has stopped, and the rest of its block. Going on
   * from the block's end keeps its middle from becoming the entry of a further region.
   */
  private boolean finishBlock(TranslatableHart hart, Entry entry, RegionContext context, long end) {
    Region region = requireNonNull(entry.translation).region();
    Block block = region.nodes().get(Site.node(context.site())).block();
    int done = Site.index(context.site()) + (context.hasExecutedSite() ? 1 : 0);
    long start = end - context.budget();
    hart.moveTo(block.pcOf(done), start + done);
    long last = Math.min(block.length(), context.budget());
    boolean goesOn = true;
    while (goesOn && done < last && hart.codeVersion() == entry.codeVersion) {
      goesOn = hart.interpret(1) == 1;
      if (goesOn) {
        hart.cacheLatestAccess();
        done++;
      }
    }
    table.count(block.basicBlock(), done);
    stops.noteStop();
    return goesOn;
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

  private RegionContext contextOf(TranslatableHart hart) {
    if (lastContext == null || !hart.equals(lastHart)) {
      lastHart = hart;
      lastContext = new RegionContext(hart);
    }
    return lastContext;
  }
}
