package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Bits;

/**
 * The results of Zba, Zbb, Zbs and Zicond, but for those that one method of {@link Long}, {@link
 * Integer} or {@link Math} gives. Java, like RISC-V, takes a bit's index modulo the width.
 */
final class BitManipulation {
  private static final long LOW_SEVEN_OF_EACH_BYTE = 0x7f7f_7f7f_7f7f_7f7fL;

  private BitManipulation() {}

  static long shiftAdd(long index, int shift, long base) {
    return (index << shift) + base;
  }

  static long shiftUnsignedWord(long value, int shift) {
    return Integer.toUnsignedLong((int) value) << shift;
  }

  static long andNot(long a, long b) {
    return a & ~b;
  }

  static long orNot(long a, long b) {
    return a | ~b;
  }

  static long exclusiveNor(long a, long b) {
    return ~(a ^ b);
  }

  static long minUnsigned(long a, long b) {
    return Bits.isBelow(a, b) ? a : b;
  }

  static long maxUnsigned(long a, long b) {
    return Bits.isBelow(a, b) ? b : a;
  }

  /** Sets all the bits of each byte that is not zero. */
  static long orCombineBytes(long value) {
    // The sum carries into a byte's top bit if any other bit is set, and never out of the byte.
    long sums = (value & LOW_SEVEN_OF_EACH_BYTE) + LOW_SEVEN_OF_EACH_BYTE;
    long topBits = (sums | value) & ~LOW_SEVEN_OF_EACH_BYTE;
    return (topBits >>> 7) * 0xff;
  }

  static long clearBit(long value, long index) {
    return value & ~(1L << index);
  }

  static long extractBit(long value, long index) {
    return (value >>> index) & 1;
  }

  static long invertBit(long value, long index) {
    return value ^ (1L << index);
  }

  static long setBit(long value, long index) {
    return value | (1L << index);
  }

  static long zeroIfZero(long value, long condition) {
    return condition == 0 ? 0 : value;
  }

  static long zeroIfNotZero(long value, long condition) {
    return condition == 0 ? value : 0;
  }
}
