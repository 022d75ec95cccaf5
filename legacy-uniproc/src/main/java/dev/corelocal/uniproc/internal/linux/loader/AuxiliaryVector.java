package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.isa.Extensions;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.machine.CacheGeometry;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the kernel tells a starting program about itself and the machine. */
final class AuxiliaryVector {
  private static final long AT_NULL = 0;
  private static final long AT_PHDR = 3;
  private static final long AT_PHENT = 4;
  private static final long AT_PHNUM = 5;
  private static final long AT_PAGESZ = 6;
  private static final long AT_BASE = 7;
  private static final long AT_FLAGS = 8;
  private static final long AT_ENTRY = 9;
  private static final long AT_UID = 11;
  private static final long AT_EUID = 12;
  private static final long AT_GID = 13;
  private static final long AT_EGID = 14;
  private static final long AT_HWCAP = 16;
  private static final long AT_CLKTCK = 17;
  private static final long AT_SECURE = 23;
  private static final long AT_RANDOM = 25;
  private static final long AT_EXECFN = 31;
  private static final long AT_L1I_CACHESIZE = 40;
  private static final long AT_L1D_CACHESIZE = 42;
  private static final long AT_L2_CACHESIZE = 44;
  private static final long AT_L2_CACHEGEOMETRY = 45;
  private static final long AT_L3_CACHESIZE = 46;
  private static final long AT_L3_CACHEGEOMETRY = 47;

  private final List<Long> words = new ArrayList<>();

  /** Starts with the entries that every program gets. */
  AuxiliaryVector(ElfFile program, long base, long nameAddress, long randomAddress) {
    add(AT_RANDOM, randomAddress);
    add(AT_PHDR, base + program.programHeaderAddress());
    add(AT_PHENT, ElfFile.PROGRAM_HEADER_BYTES);
    add(AT_PHNUM, program.programHeaderCount());
    add(AT_PAGESZ, Page.BYTES);
    add(AT_ENTRY, base + program.entry());
    for (long key : new long[] {AT_UID, AT_EUID, AT_GID, AT_EGID}) {
      add(key, Identity.USER);
    }
    add(AT_HWCAP, Extensions.hardwareCapabilities());
    add(AT_CLKTCK, Identity.TICKS_PER_SECOND);
    add(AT_SECURE, 0);
    add(AT_EXECFN, nameAddress);
  }

  /** A static program does without these, since each would move its stack, and so its results. */
  void addDynamicEntries(long interpreterBase, Machine machine) {
    add(AT_BASE, interpreterBase);
    add(AT_FLAGS, 0);
    // For the same reason, a machine that can have no L3 has no entries for one.
    long last = machine.isTrue(Parameter.L2_PRIVATE) ? AT_L3_CACHEGEOMETRY : AT_L2_CACHEGEOMETRY;
    for (long key = AT_L1I_CACHESIZE; key <= last; key++) {
      add(key, cacheValue(key, machine));
    }
  }

  /** Returns the keys and values in turn, with the pair that ends them. */
  List<Long> words() {
    List<Long> all = new ArrayList<>(words);
    all.add(AT_NULL);
    all.add(0L);
    return all;
  }

  /** Writes {@link #words}, without the values that describe caches. */
  static void save(StateWriter out, List<Long> words) throws IOException {
    out.writeInt(words.size() / 2);
    for (int i = 0; i < words.size(); i += 2) {
      out.writeLong(words.get(i));
      if (hasStoredValue(words.get(i))) {
        out.writeLong(describesCache(words.get(i)) ? 0 : words.get(i + 1));
      }
    }
  }

  static List<Long> restore(StateReader in, Machine machine) throws IOException {
    List<Long> words = new ArrayList<>();
    in.readEach(
        () -> {
          long key = in.readLong();
          long stored = hasStoredValue(key) ? in.readLong() : 0;
          words.add(key);
          words.add(describesCache(key) ? cacheValue(key, machine) : stored);
        });
    return words;
  }

  /** Writes the values for caches over those in memory, unless the guest has reused the place. */
  static void updateCaches(List<Long> words, UserMemory memory, long address) {
    for (int i = 0; i < words.size(); i += 2) {
      long key = words.get(i);
      long entry = address + (long) Long.BYTES * i;
      if (describesCache(key)
          && memory.accessibleBytes(entry, 2 * Long.BYTES, Page.WRITE) == 2 * Long.BYTES
          && memory.readLong(entry) == key) {
        memory.writeLongs(entry + Long.BYTES, words.get(i + 1));
      }
    }
  }

  private static boolean describesCache(long key) {
    return key >= AT_L1I_CACHESIZE && key <= AT_L3_CACHEGEOMETRY;
  }

  /** The stored format has a value after every key but those of the L1s and the L2. */
  private static boolean hasStoredValue(long key) {
    return key < AT_L1I_CACHESIZE || key > AT_L2_CACHEGEOMETRY;
  }

  /** The key of a cache's geometry follows that of its size, which is even. */
  private static long cacheValue(long key, Machine machine) {
    CacheGeometry cache = cacheOf(key, machine);
    return key % 2 == 0 ? cache.sizeBytes() : (long) cache.ways() << Short.SIZE | cache.lineBytes();
  }

  private static CacheGeometry cacheOf(long key, Machine machine) {
    if (key < AT_L2_CACHESIZE) {
      return key < AT_L1D_CACHESIZE ? CacheGeometry.l1i(machine) : CacheGeometry.l1d(machine);
    }
    return key < AT_L3_CACHESIZE ? CacheGeometry.l2(machine) : CacheGeometry.l3(machine);
  }

  private void add(long key, long value) {
    words.add(key);
    words.add(value);
  }
}
