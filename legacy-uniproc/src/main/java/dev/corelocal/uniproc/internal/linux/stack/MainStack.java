package dev.corelocal.uniproc.internal.linux.stack;

import static dev.corelocal.uniproc.internal.linux.abi.StackLayout.TOP;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.config.Quantity;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The first thread's stack, which follows {@code RLIMIT_STACK}. All that it may grow to is mapped
 * at once, since a page costs nothing until it is written.
 */
public final class MainStack {
  /** What a stack keeps free below itself: Linux's {@code stack_guard_gap}. */
  private static final long GUARD_BYTES = 1 << 20;

  private static final long RLIM_INFINITY = -1;
  private static final long USUAL_BYTES = 8 << 20;

  /** The size of a stack that has no limit, which leaves most addresses to the rest. */
  private static final long LARGEST_BYTES = 1L << 36;

  /** How far a stack of the usual size is from the mappings. */
  private static final long NEAR_GAP_BYTES = 128 << 20;

  /** How far any other is, so that its limit can be raised after mappings have been made. */
  private static final long FAR_GAP_BYTES = 1L << 34;

  /** How much of a stack Linux maps before the program starts. */
  private static final long INITIAL_BYTES = 128 << 10;

  private final AddressSpace space;
  private final long configuredBytes;
  private long limitBytes;
  private long bottom;
  private long mappingCeiling;
  private @Nullable Hart user;

  /** Maps a stack of the size that {@code guest.stack} gives, whose largest value is no limit. */
  public MainStack(AddressSpace space, long sizeBytes, boolean isExecutable, boolean isDynamic) {
    this.space = space;
    limitBytes = sizeBytes == Long.MAX_VALUE ? RLIM_INFINITY : sizeBytes;
    configuredBytes = limitBytes;
    bottom = bottomFor(limitBytes);
    // Addresses decide cache misses, and stored results of static programs rely on the near gap.
    boolean isNear = !isDynamic && limitBytes == USUAL_BYTES;
    mappingCeiling = bottom - (isNear ? NEAR_GAP_BYTES : FAR_GAP_BYTES);
    space.map(bottom, TOP, Page.READ | Page.WRITE | (isExecutable ? Page.EXECUTE : 0));
  }

  /** Reads what {@link #save} wrote. The mapping is restored with the others. */
  public MainStack(AddressSpace space, StateReader in) throws IOException {
    this.space = space;
    configuredBytes = in.readLong();
    limitBytes = in.readLong();
    bottom = Page.floor(in.readLong(TOP - LARGEST_BYTES, TOP));
    mappingCeiling = Page.floor(in.readLong(0, bottom));
  }

  /** Writes its extent and its limits. */
  public void save(StateWriter out) throws IOException {
    out.writeLong(configuredBytes);
    out.writeLong(limitBytes);
    out.writeLong(bottom);
    out.writeLong(mappingCeiling);
  }

  /** Keeps the frames of the first thread from passing over the guard, wherever that moves to. */
  public void guard(Hart hart) {
    user = hart;
    hart.guardStack(bottom - GUARD_BYTES, TOP);
  }

  /** Whether a stack pointer is in the stack, or has gone on into its guard. */
  public boolean contains(long stackPointer) {
    return stackPointer >= bottom - GUARD_BYTES && stackPointer < TOP;
  }

  /** Whether an address is in the guard, or within a displacement of a stack pointer there. */
  public boolean isGuard(long address) {
    return address < bottom && address >= bottom - GUARD_BYTES - Page.BYTES;
  }

  /** Returns the lowest address that the stack may use. */
  public long bottom() {
    return bottom;
  }

  /** Returns its soft limit, which is unsigned. */
  public long limitBytes() {
    return limitBytes;
  }

  /** Returns the address from which new mappings grow down. */
  public long mappingCeiling() {
    return mappingCeiling;
  }

  /** Returns the start of the lowest page that the program has used. */
  public long lowWaterMark() {
    return lowestUsedBelow(TOP);
  }

  /**
   * Follows a new soft limit. As on Linux, the stack keeps the pages that it has used, and stops
   * short of a mapping that is in its way.
   */
  public void setLimit(long bytes) {
    limitBytes = bytes;
    long wanted = bottomFor(bytes);
    if (wanted > bottom) {
      long kept = lowestUsedBelow(wanted);
      if (kept > bottom) {
        space.unmap(bottom, kept);
        bottom = kept;
      }
    } else if (wanted < bottom) {
      growTowards(wanted);
    }
    if (TOP - wanted > configuredBytes) {
      mappingCeiling = Math.min(mappingCeiling, wanted - FAR_GAP_BYTES);
    }
    if (user != null) {
      guard(user);
    }
  }

  /** Says why the stack has the size that it has, and how to get a larger one. */
  public String describeLimit() {
    String size = Quantity.BYTES.format(TOP - bottom);
    if (TOP - bottom == LARGEST_BYTES) {
      return "the stack has %s, the most that guest.stack can give".formatted(size);
    } else if (bottom > bottomFor(limitBytes)) {
      return "the stack meets an earlier mapping after %s; raise guest.stack, which leaves room for it"
          .formatted(size);
    }
    return limitBytes == configuredBytes
        ? "the stack has %s; raise guest.stack".formatted(size)
        : "the stack has %s; raise the program's own setrlimit, which overrides guest.stack"
            .formatted(size);
  }

  private void growTowards(long wanted) {
    long reachable = bottom;
    for (long step = LARGEST_BYTES; step >= Page.BYTES; step /= 2) {
      if (reachable - step >= wanted && space.isFree(reachable - step - GUARD_BYTES, bottom)) {
        reachable -= step;
      }
    }
    if (reachable < bottom) {
      int execution = space.pagePermissions(bottom) & Page.EXECUTE;
      space.map(reachable, bottom, Page.READ | Page.WRITE | execution);
      bottom = reachable;
    }
  }

  private long lowestUsedBelow(long end) {
    long last = Math.min(end, TOP - INITIAL_BYTES);
    long page = bottom;
    while (page < last && !space.isPopulated(page, /* writes= */ true)) {
      page += Page.BYTES;
    }
    return page;
  }

  private static long bottomFor(long limitBytes) {
    return TOP - Page.floor(limitBytes < 0 ? LARGEST_BYTES : Math.min(limitBytes, LARGEST_BYTES));
  }
}
