package dev.corelocal.translator.internal.bytecode;

/** The integer instructions that take more than a few JVM operators. None of them traps. */
final class IntegerOperations {
  private static final long WORD = 0xffff_ffffL;
  private static final long LOW_SEVEN_OF_EACH_BYTE = 0x7f7f_7f7f_7f7f_7f7fL;

  private IntegerOperations() {}

  static long slt(long a, long b) {
    return a < b ? 1 : 0;
  }

  static long sltu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? 1 : 0;
  }

  static long mulhsu(long a, long b) {
    return Math.multiplyHigh(a, b) + ((b >> 63) & a);
  }

  static long mulhu(long a, long b) {
    return Math.multiplyHigh(a, b) + ((b >> 63) & a) + ((a >> 63) & b);
  }

  static long div(long a, long b) {
    return b == 0 ? -1 : a / b;
  }

  static long divu(long a, long b) {
    return b == 0 ? -1 : Long.divideUnsigned(a, b);
  }

  static long rem(long a, long b) {
    return b == 0 ? a : a % b;
  }

  static long remu(long a, long b) {
    return b == 0 ? a : Long.remainderUnsigned(a, b);
  }

  static long divw(long a, long b) {
    return (int) b == 0 ? -1 : (int) a / (int) b;
  }

  static long divuw(long a, long b) {
    return (int) div(a & WORD, b & WORD);
  }

  static long remw(long a, long b) {
    return (int) b == 0 ? (int) a : (int) a % (int) b;
  }

  static long remuw(long a, long b) {
    return (int) rem(a & WORD, b & WORD);
  }

  static long sllUw(long a, long b) {
    return (a & WORD) << b;
  }

  static long andn(long a, long b) {
    return a & ~b;
  }

  static long orn(long a, long b) {
    return a | ~b;
  }

  static long xnor(long a, long b) {
    return ~(a ^ b);
  }

  static long clz(long a) {
    return Long.numberOfLeadingZeros(a);
  }

  static long clzw(long a) {
    return Integer.numberOfLeadingZeros((int) a);
  }

  static long ctz(long a) {
    return Long.numberOfTrailingZeros(a);
  }

  static long ctzw(long a) {
    return Integer.numberOfTrailingZeros((int) a);
  }

  static long cpop(long a) {
    return Long.bitCount(a);
  }

  static long cpopw(long a) {
    return Integer.bitCount((int) a);
  }

  static long maxu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? b : a;
  }

  static long minu(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE ? a : b;
  }

  static long rol(long a, long b) {
    return Long.rotateLeft(a, (int) b);
  }

  static long rolw(long a, long b) {
    return Integer.rotateLeft((int) a, (int) b);
  }

  static long ror(long a, long b) {
    return Long.rotateRight(a, (int) b);
  }

  static long rorw(long a, long b) {
    return Integer.rotateRight((int) a, (int) b);
  }

  static long orcB(long a) {
    long sums = (a & LOW_SEVEN_OF_EACH_BYTE) + LOW_SEVEN_OF_EACH_BYTE;
    return (((sums | a) & ~LOW_SEVEN_OF_EACH_BYTE) >>> 7) * 0xff;
  }

  static long bclr(long a, long b) {
    return a & ~(1L << b);
  }

  static long bext(long a, long b) {
    return (a >>> b) & 1;
  }

  static long binv(long a, long b) {
    return a ^ (1L << b);
  }

  static long bset(long a, long b) {
    return a | (1L << b);
  }

  static long czeroEqz(long a, long b) {
    return b == 0 ? 0 : a;
  }

  static long czeroNez(long a, long b) {
    return b == 0 ? a : 0;
  }
}
