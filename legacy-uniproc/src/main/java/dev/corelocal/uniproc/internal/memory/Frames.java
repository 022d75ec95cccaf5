package dev.corelocal.uniproc.internal.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.uniproc.spi.memory.DirectTlb;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The storage behind a guest's pages, as 64-bit words, and the instructions decoded from them.
 *
 * <p>Frames are cut from slabs and known by number, so TLBs and undo logs hold no references and
 * never dirty the garbage collector's card table, which host threads share.
 */
final class Frames {
  /** The frame that every page reads until it is first written. */
  static final int ZERO = 0;

  static final int NONE = -1;

  private static final int SLAB_SHIFT = Integer.numberOfTrailingZeros(DirectTlb.SLAB_BYTES);
  private static final int FRAMES_PER_SLAB = 1 << (SLAB_SHIFT - Page.SHIFT);
  private static final int WORDS_PER_SLAB = (1 << SLAB_SHIFT) / Long.BYTES;

  private final long limitFrames;
  private long[][] slabs = {new long[WORDS_PER_SLAB]};
  private @Nullable DecodedPage[] decoded = new DecodedPage[FRAMES_PER_SLAB];
  private int neverUsed = ZERO + 1;
  private int firstFree = NONE;
  private long usedFrames;
  private long codeVersion;

  Frames(long limitBytes) {
    limitFrames = limitBytes >>> Page.SHIFT;
  }

  static long addressOf(int frame) {
    return (long) frame << Page.SHIFT;
  }

  long usedBytes() {
    return usedFrames << Page.SHIFT;
  }

  /** Returns the aligned word that holds a physical address. */
  long word(long physical) {
    return slabOf(physical)[indexOf(physical)];
  }

  void setWord(long physical, long word) {
    slabOf(physical)[indexOf(physical)] = word;
  }

  /** Sets words that are all in one frame. */
  void setWords(long physical, LongBuffer words, int count) {
    words.get(slabOf(physical), indexOf(physical), count);
  }

  /** Returns a frame's bytes, in a little-endian buffer. */
  ByteBuffer copyOf(int frame) {
    ByteBuffer bytes = ByteBuffer.allocate(Page.BYTES).order(LITTLE_ENDIAN);
    long physical = addressOf(frame);
    bytes.asLongBuffer().put(slabOf(physical), indexOf(physical), Page.BYTES / Long.BYTES);
    return bytes;
  }

  /** Replaces a frame's bytes by those of a little-endian buffer. */
  void fill(int frame, ByteBuffer bytes) {
    setWords(addressOf(frame), bytes.asLongBuffer(), Page.BYTES / Long.BYTES);
    forgetDecoded(addressOf(frame), Page.BYTES);
  }

  /** Returns a zeroed frame, or {@link #NONE} at the limit. */
  int allocate() {
    if (usedFrames >= limitFrames) {
      return NONE;
    }
    int frame = firstFree;
    if (frame == NONE) {
      if (neverUsed % FRAMES_PER_SLAB == 0) {
        addSlab();
      }
      frame = neverUsed++;
    } else {
      long physical = addressOf(frame);
      firstFree = (int) word(physical);
      int first = indexOf(physical);
      Arrays.fill(slabOf(physical), first, first + Page.BYTES / Long.BYTES, 0);
    }
    usedFrames++;
    return frame;
  }

  /** Puts a frame on the free list, which is linked through the frames' first words. */
  void free(int frame) {
    dropDecoded(frame);
    setWord(addressOf(frame), firstFree);
    firstFree = frame;
    usedFrames--;
  }

  /** Gives all storage back to the host. Nothing may be read or written afterwards. */
  void release() {
    Arrays.fill(slabs, slabs[0]);
    Arrays.fill(decoded, null);
  }

  /** Returns the frame's decoded instructions, if it was ever fetched from. */
  @Nullable DecodedPage decoded(long physical) {
    return decoded[(int) (physical >>> Page.SHIFT)];
  }

  void setDecoded(long physical, DecodedPage page) {
    decoded[(int) (physical >>> Page.SHIFT)] = page;
  }

  void dropDecoded(int frame) {
    if (decoded[frame] != null) {
      decoded[frame] = null;
      noteCodeChanged();
    }
  }

  long codeVersion() {
    return codeVersion;
  }

  void noteCodeChanged() {
    codeVersion++;
  }

  /** Forgets the instructions that overlap some bytes, which are all in one frame. */
  void forgetDecoded(long physical, int bytes) {
    DecodedPage page = decoded(physical);
    if (page != null && page.overwrite(Page.offset(physical), bytes)) {
      noteCodeChanged();
    }
  }

  private void addSlab() {
    int slab = neverUsed / FRAMES_PER_SLAB;
    if (slab == slabs.length) {
      decoded = Arrays.copyOf(decoded, 2 * slab * FRAMES_PER_SLAB);
      slabs = Arrays.copyOf(slabs, 2 * slab);
    }
    slabs[slab] = new long[WORDS_PER_SLAB];
  }

  long[] slabOf(long physical) {
    return slabs[(int) (physical >>> SLAB_SHIFT)];
  }

  private static int indexOf(long physical) {
    return ((int) physical >>> 3) & (WORDS_PER_SLAB - 1);
  }
}
