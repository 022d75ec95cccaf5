package dev.corelocal.uniproc.spi.isa;

/**
 * The integer instructions that take more than a few JVM operators, by their mnemonics. The
 * interpreter and translated code both call these. None of them traps. Java, like RISC-V, takes a
 * bit's index modulo the width.
 */
public final class IntegerOperations {
  private static final long WORD = 0xffff_ffffL;
  private static final long LOW_SEVEN_OF_EACH_BYTE = 0x7f7f_7f7f_7f7f_7f7fL;

  private IntegerOperations() {}

  public static long slt(long a, long b) {
    return a < b ? 1 : 0;
  }

  public static long sltu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? 1 : 0;
  }

  public static long mulhsu(long a, long b) {
    return Math.multiplyHigh(a, b) + ((b >> 63) & a);
  }

  public static long mulhu(long a, long b) {
    return Math.multiplyHigh(a, b) + ((b >> 63) & a) + ((a >> 63) & b);
  }

  public static long div(long a, long b) {
    return b == 0 ? -1 : a / b;
  }

  public static long divu(long a, long b) {
    return b == 0 ? -1 : Long.divideUnsigned(a, b);
  }

  public static long rem(long a, long b) {
    return b == 0 ? a : a % b;
  }

  public static long remu(long a, long b) {
    return b == 0 ? a : Long.remainderUnsigned(a, b);
  }

  public static long divw(long a, long b) {
    return (int) b == 0 ? -1 : (int) a / (int) b;
  }

  public static long divuw(long a, long b) {
    return (int) div(a & WORD, b & WORD);
  }

  public static long remw(long a, long b) {
    return (int) b == 0 ? (int) a : (int) a % (int) b;
  }

  public static long remuw(long a, long b) {
    return (int) rem(a & WORD, b & WORD);
  }

  public static long sllUw(long a, long b) {
    return (a & WORD) << b;
  }

  public static long andn(long a, long b) {
    return a & ~b;
  }

  public static long orn(long a, long b) {
    return a | ~b;
  }

  public static long xnor(long a, long b) {
    return ~(a ^ b);
  }

  public static long clz(long a) {
    return Long.numberOfLeadingZeros(a);
  }

  public static long clzw(long a) {
    return Integer.numberOfLeadingZeros((int) a);
  }

  public static long ctz(long a) {
    return Long.numberOfTrailingZeros(a);
  }

  public static long ctzw(long a) {
    return Integer.numberOfTrailingZeros((int) a);
  }

  public static long cpop(long a) {
    return Long.bitCount(a);
  }

  public static long cpopw(long a) {
    return Integer.bitCount((int) a);
  }

  public static long maxu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? b : a;
  }

  public static long minu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? a : b;
  }

  public static long rol(long a, long b) {
    return Long.rotateLeft(a, (int) b);
  }

  public static long rolw(long a, long b) {
    return Integer.rotateLeft((int) a, (int) b);
  }

  public static long ror(long a, long b) {
    return Long.rotateRight(a, (int) b);
  }

  public static long rorw(long a, long b) {
    return Integer.rotateRight((int) a, (int) b);
  }

  /** Sets all the bits of each byte that is not zero. */
  public static long orcB(long a) {
    // The sum carries into a byte's top bit if any other bit is set, and never out of the byte.
    long sums = (a & LOW_SEVEN_OF_EACH_BYTE) + LOW_SEVEN_OF_EACH_BYTE;
    return (((sums | a) & ~LOW_SEVEN_OF_EACH_BYTE) >>> 7) * 0xff;
  }

  public static long bclr(long a, long b) {
    return a & ~(1L << b);
  }

  public static long bext(long a, long b) {
    return (a >>> b) & 1;
  }

  public static long binv(long a, long b) {
    return a ^ (1L << b);
  }

  public static long bset(long a, long b) {
    return a | (1L << b);
  }

  public static long czeroEqz(long a, long b) {
    return b == 0 ? 0 : a;
  }

  public static long czeroNez(long a, long b) {
    return b == 0 ? a : 0;
  }
}
