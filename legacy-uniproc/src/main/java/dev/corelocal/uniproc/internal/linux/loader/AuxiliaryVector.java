package dev.corelocal.uniproc.internal.linux.loader;

import dev.corelocal.uniproc.internal.isa.Extensions;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.machine.CacheGeometry;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.memory.Page;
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
    addCache(AT_L1I_CACHESIZE, CacheGeometry.l1i(machine));
    addCache(AT_L1D_CACHESIZE, CacheGeometry.l1d(machine));
    addCache(AT_L2_CACHESIZE, CacheGeometry.l2(machine));
  }

  /** Returns the keys and values in turn, with the pair that ends them. */
  List<Long> words() {
    List<Long> all = new ArrayList<>(words);
    all.add(AT_NULL);
    all.add(0L);
    return all;
  }

  /** The key of a cache's geometry follows that of its size. */
  private void addCache(long sizeKey, CacheGeometry cache) {
    add(sizeKey, cache.sizeBytes());
    add(sizeKey + 1, (long) cache.ways() << Short.SIZE | cache.lineBytes());
  }

  private void add(long key, long value) {
    words.add(key);
    words.add(value);
  }
}
