package dev.corelocal.chip.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Builds a trace from the offsets in ChampSim's structs, apart from the code under test. */
final class Records {
  static final int SP = 6;
  static final int FLAGS = 25;
  static final int IP = 26;

  private final boolean cloudsuite;
  private final ByteArrayOutputStream finished = new ByteArrayOutputStream();
  private ByteBuffer record = ByteBuffer.allocate(0);
  long instructions;
  long loads;
  long stores;
  long branches;

  Records(boolean cloudsuite) {
    this.cloudsuite = cloudsuite;
  }

  /** Returns records with any registers and addresses, in the kernel's half too. */
  static Records random(long seed, int count, boolean cloudsuite) {
    SplittableRandom random = new SplittableRandom(seed);
    Records records = new Records(cloudsuite);
    int outputs = cloudsuite ? 4 : 2;
    while (records.instructions < count) {
      long region = random.nextInt(8) == 0 ? -1L << 16 : 0x7fff_0000_0000L;
      int[] written = registers(random, outputs);
      if (random.nextInt(5) == 0) {
        written[random.nextInt(outputs)] = IP;
      }
      records
          .at(region + random.nextInt(0xff00, 0x1_0000))
          .writing(written)
          .reading(registers(random, 4))
          .loading(addresses(random, region, 4))
          .storing(addresses(random, region, outputs))
          .taken(random.nextBoolean());
    }
    return records;
  }

  private static int[] registers(SplittableRandom random, int slots) {
    int[] special = {0, 0, SP, FLAGS, IP};
    return random.ints(slots, -200, 256).map(r -> r < 0 ? special[-r % 5] : r).toArray();
  }

  private static long[] addresses(SplittableRandom random, long region, int slots) {
    int range = random.nextInt(4) == 0 ? 1 << 16 : 1 << 20;
    return random.longs(slots, 0, range).map(a -> a < 1 << 16 ? region + a : 0).toArray();
  }

  /** Starts a record. */
  Records at(long pc) {
    finished.writeBytes(record.array());
    record = ByteBuffer.allocate(cloudsuite ? 96 : 64).order(LITTLE_ENDIAN).putLong(0, pc);
    instructions++;
    return this;
  }

  Records writing(int... registers) {
    for (int slot = 0; slot < registers.length; slot++) {
      record.put(10 + slot, (byte) registers[slot]);
      if (registers[slot] == IP && record.get(8) == 0) {
        record.put(8, (byte) 1);
        branches++;
      }
    }
    return this;
  }

  Records reading(int... registers) {
    for (int slot = 0; slot < registers.length; slot++) {
      record.put((cloudsuite ? 14 : 12) + slot, (byte) registers[slot]);
    }
    return this;
  }

  Records taken(boolean taken) {
    record.put(9, (byte) (taken ? 1 : 0));
    return this;
  }

  Records storing(long... addresses) {
    stores += put(cloudsuite ? 24 : 16, addresses);
    return this;
  }

  Records loading(long... addresses) {
    loads += put(cloudsuite ? 56 : 32, addresses);
    return this;
  }

  private int put(int offset, long[] addresses) {
    int used = 0;
    for (int slot = 0; slot < addresses.length; slot++) {
      record.putLong(offset + 8 * slot, addresses[slot]);
      used += addresses[slot] == 0 ? 0 : 1;
    }
    return used;
  }

  byte[] bytes() {
    return ByteBuffer.allocate(finished.size() + record.capacity())
        .put(finished.toByteArray())
        .put(record.array())
        .array();
  }
}
