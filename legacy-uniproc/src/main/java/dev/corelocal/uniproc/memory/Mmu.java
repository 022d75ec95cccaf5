package dev.corelocal.uniproc.memory;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One hart's loads, stores and fetches, of 1, 2, 4 or 8 bytes at any alignment. An access that
 * fails changes nothing and throws nothing, since wrong paths make such accesses all the time.
 *
 * <p>Stores to a page that holds decoded instructions always miss the TLB, and forget the
 * instructions that they overlap. So code that changes itself needs no further care.
 */
public final class Mmu {
  private static final long FAULT = -1;

  private final AddressSpace space;
  private final Frames frames;
  private final Tlb tlb;
  private final UndoLog undoLog = new UndoLog();
  private boolean speculating;
  private boolean loadFailed;

  Mmu(AddressSpace space, Frames frames, Tlb tlb) {
    this.space = space;
    this.frames = frames;
    this.tlb = tlb;
  }

  /**
   * Returns a word whose low bytes are those at the address. Its other bytes mean nothing. The
   * caller must then ask {@link #takeLoadFailure}.
   */
  public long load(long address, int bytes) {
    return canLoadQuickly(address, bytes) ? loadQuickly(address) : loadSlowly(address, bytes);
  }

  /** Whether a load is aligned and hits in the TLB. */
  public boolean canLoadQuickly(long address, int bytes) {
    return tlb.hits(Tlb.LOAD, address, bytes);
  }

  /** Does a {@link #load} that {@link #canLoadQuickly} allows, which cannot fail. */
  public long loadQuickly(long address) {
    return read(tlb.physical(address));
  }

  /** Whether a load has failed since the last call. */
  public boolean takeLoadFailure() {
    if (!loadFailed) {
      return false;
    }
    loadFailed = false;
    return true;
  }

  /** Stores a value's low bytes, and returns whether it could. */
  public boolean store(long address, int bytes, long value) {
    return storeQuickly(address, bytes, value) || storeSlowly(address, bytes, value);
  }

  /**
   * Does a {@link #store} only if it is aligned and hits in the TLB, and returns whether it did.
   */
  public boolean storeQuickly(long address, int bytes, long value) {
    if (!tlb.hits(Tlb.STORE, address, bytes)) {
      return false;
    }
    write(tlb.physical(address), bytes, value);
    return true;
  }

  /**
   * Takes whole words from a little-endian buffer and stores them, up to the end of the page. Takes
   * none unless {@link #storeQuickly} could store the first, nor on a wrong path.
   */
  public void storeWordsQuickly(long address, ByteBuffer buffer) {
    if (!speculating && tlb.hits(Tlb.STORE, address, Long.BYTES)) {
      int words = Math.min(buffer.remaining(), Page.BYTES - Page.offset(address)) / Long.BYTES;
      frames.setWords(tlb.physical(address), buffer.asLongBuffer(), words);
      buffer.position(buffer.position() + words * Long.BYTES);
    }
  }

  /** Returns what is decoded from the page at an address; null if nothing, or if not executable. */
  public @Nullable DecodedPage decodedPage(long address) {
    if (Page.floor(address) != tlb.codePage()) {
      long physical = translateFetch(address);
      if (physical == FAULT) {
        return null;
      }
      tlb.setCodePage(Page.floor(address), physical);
    }
    return frames.decoded(tlb.codePhysical());
  }

  /** Keeps what is decoded from an executable page, and tells it of all later stores there. */
  public void setDecodedPage(long address, DecodedPage page) {
    frames.setDecoded(translateFetch(address), page);
    space.invalidatePage(address);
  }

  /** Returns the halfword at an even address, or -1 if it is not executable. */
  public int fetchHalfword(long address) {
    long physical = translateFetch(address);
    return physical == FAULT ? -1 : (int) read(physical) & 0xffff;
  }

  /**
   * Starts to log stores. Until {@link #rollBack}, a store to a page that was never written fails,
   * as it would wait for a page fault in hardware.
   */
  public void beginSpeculation() {
    speculating = true;
  }

  /** Undoes the stores since {@link #beginSpeculation}. */
  public void rollBack() {
    undoLog.undo(frames);
    speculating = false;
  }

  private long read(long physical) {
    return frames.word(physical) >>> bitOffset(physical);
  }

  private void write(long physical, int bytes, long value) {
    long old = frames.word(physical);
    if (speculating) {
      undoLog.add(physical, old);
    }
    if (bytes == Long.BYTES) {
      frames.setWord(physical, value);
      return;
    }
    int shift = bitOffset(physical);
    long mask = -1L >>> (Long.SIZE - Byte.SIZE * bytes) << shift;
    frames.setWord(physical, old ^ ((old ^ (value << shift)) & mask));
  }

  private long loadSlowly(long address, int bytes) {
    int lowBytes = bytesInFirstWord(address, bytes);
    long low = translate(address, Page.READ);
    long high = lowBytes == bytes ? low : translate(address + lowBytes, Page.READ);
    if (low == FAULT || high == FAULT) {
      loadFailed = true;
      return 0;
    }
    return lowBytes == bytes ? read(low) : read(low) | read(high) << (Byte.SIZE * lowBytes);
  }

  private boolean storeSlowly(long address, int bytes, long value) {
    int lowBytes = bytesInFirstWord(address, bytes);
    long low = translate(address, Page.WRITE);
    long high = lowBytes == bytes ? low : translate(address + lowBytes, Page.WRITE);
    if (low == FAULT || high == FAULT) {
      return false;
    }
    write(low, lowBytes, value);
    frames.forgetDecoded(low, lowBytes);
    if (lowBytes < bytes) {
      write(high, bytes - lowBytes, value >>> (Byte.SIZE * lowBytes));
      frames.forgetDecoded(high, bytes - lowBytes);
    }
    return true;
  }

  private long translateFetch(long address) {
    return tlb.hits(Tlb.FETCH, address, 1)
        ? tlb.physical(address)
        : translate(address, Page.EXECUTE);
  }

  /** Walks the page table, and fills the TLB with the accesses that need no further work. */
  private long translate(long address, int permission) {
    int entry = space.entryAt(address);
    int permissions = PageTable.permissions(entry);
    if ((permissions & permission) == 0) {
      return FAULT;
    }
    int frame = PageTable.frame(entry);
    if (frame == Frames.ZERO) {
      if (permission == Page.WRITE) {
        return !speculating && space.populate(address) ? translate(address, permission) : FAULT;
      }
      permissions &= ~Page.WRITE;
    }
    long physical = Frames.addressOf(frame) + Page.offset(address);
    if (frames.decoded(physical) != null) {
      permissions &= ~Page.WRITE;
    }
    tlb.fill(address, physical, permissions);
    return physical;
  }

  private static int bytesInFirstWord(long address, int bytes) {
    return Math.min(bytes, Long.BYTES - ((int) address & (Long.BYTES - 1)));
  }

  private static int bitOffset(long address) {
    return ((int) address & (Long.BYTES - 1)) * Byte.SIZE;
  }
}
