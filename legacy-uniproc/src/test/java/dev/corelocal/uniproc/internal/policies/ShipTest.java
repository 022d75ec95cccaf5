package dev.corelocal.uniproc.internal.policies;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShipTest {
  private static final String SHIP = "l2.replacement=ship";
  private static final long LOOP_PC = 0x1000;
  private static final long SCAN_PC = 0x1004;

  /** Once c has gone unused, the scan's lines are distant, and replace only each other. */
  @ParameterizedTest
  @CsvSource({"srrip, ..", "ship, HH"})
  void reusedLinesOutlastAScanOfAnyLength(String policy, String expected) {
    OneSet set = new OneSet(4, 1, "l2.replacement=" + policy);
    set.read(0, LOOP_PC, "abab");
    set.read(0, SCAN_PC, "cdefghijklmnop");

    assertThat(set.read(0, LOOP_PC, "ab")).isEqualTo(expected);
  }

  /** Three bits give a and b six agings where two give them two, and each lets two lines pass. */
  @ParameterizedTest
  @CsvSource({"2, ..", "3, HH"})
  void widerPredictionsLetSrripOutlastALongerScan(int bits, String expected) {
    OneSet set = new OneSet(4, 1, "l2.replacement=srrip", "l2.srrip.bits=" + bits);
    set.read(0, 0, "ababcdefghijklmn");

    assertThat(set.read(0, 0, "ab")).isEqualTo(expected);
  }

  @Test
  void countsFillsByTheirPrediction() {
    OneSet set = new OneSet(4, 1, SHIP);
    set.read(0, LOOP_PC, "abab");
    set.read(0, SCAN_PC, "cdefghij");

    assertThat(set.counter("longFills")).isEqualTo(4);
    assertThat(set.counter("distantFills")).isEqualTo(6);
    assertThat(set.counter("unusedEvictions")).isEqualTo(6);
  }

  /** The hits take the counter to 2^bits - 1, and each line after b lowers it by one. */
  @ParameterizedTest
  @CsvSource({"1, 2", "2, 4", "3, 8"})
  void counterSaturatesAndFallsWithEachUnusedLine(int bits, int longFills) {
    OneSet set = new OneSet(1, 1, SHIP, "l2.ship.counter_bits=" + bits);
    set.read(0, LOOP_PC, "a".repeat(20) + "bcdefghijklm");

    assertThat(set.counter("longFills")).isEqualTo(longFills);
  }

  @Test
  void hitOnADistantLineRestoresItsSignature() {
    OneSet set = new OneSet(1, 1, SHIP);
    set.read(0, SCAN_PC, "abccd");

    assertThat(set.counter("distantFills")).isEqualTo(2);
    assertThat(set.counter("longFills")).isEqualTo(2);
  }

  /** Core 0's a goes unused. Core 1's z is distant if it has the same counter. */
  @ParameterizedTest
  @CsvSource({
    "l2.ship.signature=pc, 4096, 1",
    "l2.ship.signature=pc, 4100, 0",
    "l2.ship.table_entries=1, 4100, 1",
    "l2.ship.table_per_core=true, 4096, 0",
    "l2.ship.signature=memory, 4100, 1",
  })
  void linesShareACounterAsTheKeysSay(String setting, long pc, int distantFills) {
    OneSet set = new OneSet(1, 2, SHIP, setting);
    set.read(0, 4096, "a");
    set.read(1, pc, "z");

    assertThat(set.counter("distantFills")).isEqualTo(distantFills);
  }

  @Test
  void writeBacksTeachNothing() {
    OneSet set = new OneSet(1, 1, SHIP);
    "abc".chars().forEach(line -> set.hits(new CacheAccess(Access.Kind.WRITE_BACK, 0, line, 0)));
    set.read(0, 0, "d");
    set.hits(new CacheAccess(Access.Kind.WRITE_BACK, 0, 'd', 0));
    set.read(0, 0, "e");

    assertThat(set.counter("unusedEvictions")).isEqualTo(1);
    assertThat(set.counter("distantFills")).isEqualTo(1);
  }
}
