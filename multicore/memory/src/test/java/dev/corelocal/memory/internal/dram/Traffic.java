package dev.corelocal.memory.internal.dram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded random configurations and requests. */
final class Traffic {
  record Access(long cycle, long address, boolean isWrite) {
    static Access read(long cycle, long address) {
      return new Access(cycle, address, false);
    }

    static Access write(long cycle, long address) {
      return new Access(cycle, address, true);
    }
  }

  private Traffic() {}

  static Map<String, String> keys(Random random) {
    Map<String, String> keys = new HashMap<>();
    keys.put("memory.model", oneOf(random, "ddr4_3200", "ddr5_4800"));
    keys.put("memory.channels", oneOf(random, "1", "1", "2", "8"));
    keys.put("memory.ranks", oneOf(random, "1", "2", "2", "8"));
    keys.put(
        "memory.mapping",
        oneOf(random, "permuted", "line_interleaved", "row_interleaved", "line_permuted"));
    keys.put("memory.page_policy", oneOf(random, "open", "open", "closed"));
    keys.put("memory.read_queue", oneOf(random, "1", "5", "64", "300"));
    keys.put("memory.write_queue", oneOf(random, "2", "9", "64", "300"));
    keys.put("memory.refresh", oneOf(random, "true", "true", "true", "false"));
    keys.put("memory.controller_latency", oneOf(random, "0", "0", "37"));
    for (String cache : List.of("l1i", "l1d")) {
      keys.put(cache + ".line", "16");
    }
    keys.put("l2.line", oneOf(random, "16", "64", "64", "128", "1024"));
    if (random.nextBoolean()) {
      keys.put("memory.bank_groups", oneOf(random, "1", "2", "3", "7", "16"));
    }
    for (String key : List.of("t_cl", "t_rcd", "t_rp", "t_ras")) {
      if (random.nextInt(4) == 0) {
        keys.put("memory." + key, oneOf(random, "1", "9", "60", "1024"));
      }
    }
    if (random.nextInt(4) == 0) {
      keys.put("memory.t_rfc", oneOf(random, "1", "208", "2048"));
      keys.put("memory.t_refi", Integer.toString(leastRefreshInterval(new DataSheet(keys))));
    }
    return keys;
  }

  private static int leastRefreshInterval(DataSheet sheet) {
    int open = Math.max(sheet.tRas, sheet.cwl + sheet.burstLength / 2 + sheet.tWr);
    return 2 * (sheet.tRfc + sheet.tRp + sheet.tRcd + open);
  }

  static long hertz(Random random) {
    return Long.parseLong(
        oneOf(random, "1000000", "600000000", "3000000000", "3333333337", "99999999977"));
  }

  /** Phases of streams, of a few hot lines and of scattered ones, with some long pauses. */
  static List<Access> accesses(Random random, int count) {
    List<Access> accesses = new ArrayList<>();
    long cycle = 0;
    while (accesses.size() < count) {
      int pause = random.nextInt(12);
      cycle +=
          pause == 0 ? random.nextLong(100_000_000_000L) : pause < 4 ? random.nextInt(40_000) : 0;
      long base = (long) random.nextInt(3) << 48 | random.nextInt(4) << 22;
      int spanBytes = 1 << (8 + random.nextInt(20));
      int mostGap = 1 << random.nextInt(8);
      double writeShare = random.nextInt(4) / 3.0;
      boolean isStream = random.nextInt(3) == 0;
      for (int i = 0, length = random.nextInt(200); i < length; i++) {
        cycle += random.nextInt(mostGap);
        long address = base + (isStream ? 64L * i : random.nextInt(spanBytes));
        accesses.add(new Access(cycle, address, random.nextDouble() < writeShare));
      }
    }
    return accesses;
  }

  private static String oneOf(Random random, String... values) {
    return values[random.nextInt(values.length)];
  }
}
