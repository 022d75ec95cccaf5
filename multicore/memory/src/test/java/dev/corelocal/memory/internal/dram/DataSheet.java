package dev.corelocal.memory.internal.dram;

import java.util.Map;

/**
 * The tests' own copy of the speed grades, as data sheets give them: the greater of a number of
 * clocks and of picoseconds. It takes nothing from the model.
 */
final class DataSheet {
  final boolean isDdr5;
  final int megahertz;
  final int groups;
  final int burstLength;
  final int cl;
  final int cwl;
  final int tRcd;
  final int tRp;
  final int tRas;
  final int tRtp;
  final int tWr;
  final int tPpd;
  final int tCcdS;
  final int tCcdL;
  final int tCcdLWr;
  final int tWtrS;
  final int tWtrL;
  final int tRrdS;
  final int tRrdL;
  final int tFaw;
  final int tRfc;
  final int tRefi;
  final int tRtrs;
  final int readToWrite;

  DataSheet(Map<String, String> keys) {
    isDdr5 = keys.get("memory.model").equals("ddr5_4800");
    megahertz = isDdr5 ? 2400 : 1600;
    groups = key(keys, "memory.bank_groups", isDdr5 ? 8 : 4);
    burstLength = isDdr5 ? 16 : 8;
    cl = key(keys, "memory.t_cl", isDdr5 ? 40 : 22);
    cwl = isDdr5 ? 38 : 16;
    tRcd = key(keys, "memory.t_rcd", clocks(0, isDdr5 ? 16_000 : 13_750));
    tRp = key(keys, "memory.t_rp", clocks(0, isDdr5 ? 16_000 : 13_750));
    tRas = key(keys, "memory.t_ras", clocks(0, 32_000));
    tRtp = clocks(isDdr5 ? 12 : 4, 7500);
    tWr = clocks(0, isDdr5 ? 30_000 : 15_000);
    tPpd = isDdr5 ? 2 : 0;
    tCcdS = isDdr5 ? 8 : 4;
    tCcdL = clocks(isDdr5 ? 8 : 5, 5000);
    tCcdLWr = isDdr5 ? clocks(16, 10_000) : tCcdL;
    tWtrS = clocks(isDdr5 ? 4 : 2, 2500);
    tWtrL = isDdr5 ? clocks(16, 10_000) : clocks(4, 7500);
    tRrdS = isDdr5 ? 8 : clocks(4, 2500);
    tRrdL = isDdr5 ? clocks(8, 5000) : clocks(4, 4900);
    tFaw = isDdr5 ? clocks(32, 13_333) : clocks(20, 21_000);
    tRfc = key(keys, "memory.t_rfc", clocks(0, isDdr5 ? 295_000 : 350_000));
    tRefi = key(keys, "memory.t_refi", clocks(0, isDdr5 ? 3_900_000 : 7_800_000));
    tRtrs = isDdr5 ? 2 : 1;
    readToWrite = cl + burstLength / 2 - cwl + (isDdr5 ? 4 : 2);
  }

  private int clocks(int leastClocks, long picoseconds) {
    return (int) Math.max(leastClocks, (picoseconds * megahertz + 999_999) / 1_000_000);
  }

  private static int key(Map<String, String> keys, String key, int otherwise) {
    return keys.containsKey(key) ? Integer.parseInt(keys.get(key)) : otherwise;
  }
}
