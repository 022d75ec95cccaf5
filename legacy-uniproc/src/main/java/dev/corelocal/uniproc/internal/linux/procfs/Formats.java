package dev.corelocal.uniproc.internal.linux.procfs;

import java.util.BitSet;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes values as the kernel's files have them, whatever the host's locale. */
final class Formats {
  private Formats() {}

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static long kibibytes(long bytes) {
    return bytes >> 10;
  }

  /** Writes a set of CPUs as ranges, such as {@code 0-3,8}. */
  static String cpuList(BitSet cpus) {
    StringJoiner list = new StringJoiner(",");
    int first = cpus.nextSetBit(0);
    while (first >= 0) {
      int last = cpus.nextClearBit(first) - 1;
      list.add(first == last ? Integer.toString(first) : first + "-" + last);
      first = cpus.nextSetBit(last + 1);
    }
    return list.toString();
  }

  /** Writes a set of CPUs in hexadecimal, with a comma between groups of 32. */
  static String cpuMask(BitSet cpus, int cpuCount) {
    StringBuilder mask = new StringBuilder();
    for (int lowest = (cpuCount - 1) & -4; lowest >= 0; lowest -= 4) {
      long[] digit = cpus.get(lowest, lowest + 4).toLongArray();
      mask.append(digit.length == 0 ? "0" : Long.toHexString(digit[0]));
      if (lowest > 0 && lowest % Integer.SIZE == 0) {
        mask.append(',');
      }
    }
    return mask.toString();
  }
}
