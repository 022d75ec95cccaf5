package dev.corelocal.translator.spi;

import dev.corelocal.translator.internal.dispatch.Dispatcher;
import dev.corelocal.translator.internal.dispatch.TranslationCache;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Executes one process with no timing. It interprets at first, and translates the code that turns
 * out to be hot. All translators share their translations. One host thread at a time may use it.
 */
public final class Translator implements UntimedExecutor {
  private static final TranslationCache SHARED = new TranslationCache();

  /** How often a block is interpreted before its region is translated. */
  private static final int THRESHOLD = 20_000;

  /** A program that is shorter than this has ended before translating could pay. */
  private static final long FIRST_INTERPRETED = 5_000_000;

  private final boolean counts;
  private @Nullable Dispatcher dispatcher;
  private long interpreted;

  private Translator(boolean counts) {
    this.counts = counts;
  }

  /** Returns a translator for a new process. */
  public static Translator create() {
    return new Translator(/* counts= */ false);
  }

  /** Returns a translator for a new process, which has {@link #takeBasicBlockVector}. */
  public static Translator countingBasicBlocks() {
    return new Translator(/* counts= */ true);
  }

  @Override
  public long run(TranslatableHart hart, long budget) {
    long head = counts ? 0 : Math.min(budget, FIRST_INTERPRETED - interpreted);
    long executed = head == 0 ? 0 : hart.interpret(head);
    interpreted += executed;
    return executed < head || executed == budget
        ? executed
        : executed + dispatcher().run(hart, budget - executed);
  }

  /**
   * Returns how many instructions each basic block has executed since the last call, by the address
   * at which it ends. It leaves out system calls, and does not depend on what was translated.
   */
  public SortedMap<Long, Long> takeBasicBlockVector() {
    if (!counts) {
      throw new IllegalStateException("this translator does not count basic blocks");
    }
    return dispatcher().takeCounts();
  }

  private Dispatcher dispatcher() {
    if (dispatcher == null) {
      dispatcher = new Dispatcher(SHARED, THRESHOLD, counts);
    }
    return dispatcher;
  }
}
