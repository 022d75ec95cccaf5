package dev.corelocal.memory.internal.interconnect;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import org.jspecify.annotations.Nullable;

/** A request on the port: a line's address, whose low bits are free to say which kind it is. */
public final class PortRequest {
  public static final int READ = 0;
  public static final int WRITE_BACK = 1;

  /** Carries, in place of an address, the PC of the core's reads from now on. */
  public static final int PC = 2;

  /** A clean line, for an exclusive L3. */
  public static final int CLEAN_VICTIM = 3;

  /** Asks again about a read, and carries its number among the core's reads of its slice. */
  public static final int POLL = 4;

  /** A read that a private L2's prefetcher has asked for. */
  public static final int PREFETCH = 5;

  // The rest are for the directory.
  public static final int RELEASE = 6;
  public static final int COHERENT_PREFETCH = 7;
  private static final int COHERENT_READ = 8;
  private static final int COHERENT_WRITE = 9;
  private static final int COHERENT_UPGRADE = 10;

  private static final int KIND_BITS = 4;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;

  private PortRequest() {}

  /** Returns the kind of a read that asks this of the directory, or nothing. */
  public static int kindOf(@Nullable CoherenceRequest request) {
    if (request == null) {
      return READ;
    }
    return switch (request) {
      case READ -> COHERENT_READ;
      case WRITE -> COHERENT_WRITE;
      case UPGRADE -> COHERENT_UPGRADE;
    };
  }

  /** Returns a request that carries a number in place of an address. */
  public static long carrying(long number, int kind) {
    return number << KIND_BITS | kind;
  }

  /** As {@link #carrying(long, int)}, for one of the slices that so many bits tell apart. */
  public static long carrying(long number, int slice, int sliceBits, int kind) {
    return carrying(number << sliceBits | slice, kind);
  }

  /** Whether a request has a number in place of an address. */
  public static boolean carriesNumber(long request) {
    return kind(request) == PC || kind(request) == POLL;
  }

  public static int kind(long request) {
    return (int) request & KIND_MASK;
  }

  public static long address(long request) {
    return request & ~KIND_MASK;
  }

  public static long number(long request) {
    return request >> KIND_BITS;
  }

  /** Returns what a read asks of the directory, if anything. */
  public static @Nullable CoherenceRequest coherence(long request) {
    return switch (kind(request)) {
      case COHERENT_READ, COHERENT_PREFETCH -> CoherenceRequest.READ;
      case COHERENT_WRITE -> CoherenceRequest.WRITE;
      case COHERENT_UPGRADE -> CoherenceRequest.UPGRADE;
      default -> null;
    };
  }

  static boolean isForDirectory(long request) {
    return kind(request) >= RELEASE;
  }
}
