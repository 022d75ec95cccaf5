package dev.corelocal.translator.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.corelocal.translator.internal.bytecode.RegionCompiler;
import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Profile;
import dev.corelocal.translator.internal.region.Region;
import dev.corelocal.translator.internal.region.RegionBuilder;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The entries of one process, kept in step with its code and translated once they are hot. */
final class EntryTable {
  private static final int RECENT = 1 << 14;
  private static final int HIGHEST_THRESHOLD = 1 << 24;

  /** An entry that no pc has. */
  private static final Entry NONE = new Entry(new Block(1, List.of(), 1), Entry.NEVER, 0);

  private final TranslationCache cache;
  private final int threshold;
  private final boolean counts;
  private final Map<Long, Entry> entries = new HashMap<>();
  private final Entry[] recent = new Entry[RECENT];

  /** The instructions of each basic block that the entries no longer hold. */
  private SortedMap<Long, Long> collected = new TreeMap<>();

  EntryTable(TranslationCache cache, int threshold, boolean counts) {
    this.cache = cache;
    this.threshold = threshold;
    this.counts = counts;
    Arrays.fill(recent, NONE);
  }

  /** Returns an entry, which may be stale or that of another address. */
  Entry guess(long pc) {
    return recent[slotOf(pc)];
  }

  /** Returns the entry at an address. Its block is current, and so is any translation. */
  Entry get(long pc, TranslatableHart hart) {
    long version = hart.codeVersion();
    Entry entry = guess(pc);
    if (entry.pc != pc) {
      entry = entries.get(pc);
      if (entry == null) {
        entry = new Entry(Block.at(pc, hart), version, threshold);
        entries.put(pc, entry);
        adoptShared(entry, hart);
      }
      recent[slotOf(pc)] = entry;
    }
    if (entry.codeVersion != version) {
      refresh(entry, hart);
    }
    return entry;
  }

  private void refresh(Entry entry, TranslatableHart hart) {
    refreshBlock(entry, hart);
    Translation translation = entry.translation;
    if (translation == null) {
      if (entry.profile.executions() >= entry.threshold && entry.block.length() > 0) {
        translate(entry, hart);
      }
    } else if (isCurrent(translation.region(), hart)) {
      entry.codeVersion = hart.codeVersion();
    } else {
      collect(entry);
      entry.dropTranslation();
      entry.profile = new Profile();
      // Code that keeps changing is not worth translating each time.
      entry.threshold = Math.min(2 * entry.threshold, HIGHEST_THRESHOLD);
    }
  }

  private void refreshBlock(Entry entry, TranslatableHart hart) {
    // A page can be read in, or made executable, with no change of version.
    if (entry.blockVersion == hart.codeVersion() && entry.block.length() > 0) {
      return;
    }
    entry.blockVersion = hart.codeVersion();
    if (entry.block.length() == 0 || !isCurrent(entry.block, hart)) {
      collect(entry);
      entry.block = Block.at(entry.pc, hart);
      entry.profile = new Profile();
    }
  }

  private boolean isCurrent(Region region, TranslatableHart hart) {
    return region.nodes().stream().allMatch(node -> isCurrent(node.block(), hart));
  }

  /** Where a basic block ends also depends on the code beyond one of its blocks. */
  private boolean isCurrent(Block block, TranslatableHart hart) {
    return block.isCurrent(hart)
        && (!counts
            || block.last().transfersControl()
            || Block.at(block.pc(), hart).basicBlock() == block.basicBlock());
  }

  private boolean adoptShared(Entry entry, TranslatableHart hart) {
    for (Translation shared : cache.at(entry.pc)) {
      if ((shared.countsExecutions() || !counts) && isCurrent(shared.region(), hart)) {
        entry.use(shared, hart.codeVersion());
        return true;
      }
    }
    return false;
  }

  private void translate(Entry entry, TranslatableHart hart) {
    if (adoptShared(entry, hart)) {
      return;
    }
    RegionBuilder.Executed executed =
        new RegionBuilder.Executed() {
          @Override
          public @Nullable Block blockAt(long pc) {
            Entry found = entries.get(pc);
            if (found != null) {
              refreshBlock(found, hart);
            }
            return found == null ? null : found.block;
          }

          @Override
          public Profile profileAt(long pc) {
            return requireNonNull(entries.get(pc)).profile;
          }

          @Override
          public boolean isTranslatedAt(long pc) {
            return requireNonNull(entries.get(pc)).translation != null;
          }
        };
    Region region =
        RegionBuilder.build(entry.pc, executed, RegionCompiler::sizeOf, RegionCompiler.MOST_BYTES);
    Translation translation =
        Translation.of(region, new RegionCompiler.Options(counts, !hart.hasRounded()));
    cache.add(translation);
    entry.use(translation, hart.codeVersion());
  }

  /** Counts instructions of a basic block that no entry has counted. */
  void count(long basicBlock, long instructions) {
    if (counts && instructions > 0) {
      collected.merge(basicBlock, instructions, Long::sum);
    }
  }

  /** Returns the instructions that each basic block has executed since the last call. */
  SortedMap<Long, Long> takeCounts() {
    entries.values().forEach(this::collect);
    SortedMap<Long, Long> taken = collected;
    collected = new TreeMap<>();
    return taken;
  }

  private void collect(Entry entry) {
    if (counts) {
      entry.collectInto(collected);
    }
  }

  private static int slotOf(long pc) {
    return (int) (pc >>> 1 ^ pc >>> 15) & (RECENT - 1);
  }
}
