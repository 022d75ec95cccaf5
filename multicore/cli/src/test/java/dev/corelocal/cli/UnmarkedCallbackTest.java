package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plain launch of a simulator whose L2 reaches other cores' objects is right, or warns. */
class UnmarkedCallbackTest {
  @TempDir Path folder;

  @Test
  void fieldsThatOtherCoresReachAreUsedInOrder() throws Exception {
    Chips chips = Chips.of("Unmarked", folder);

    // A load every 40 + 10 cycles.
    chips.assertOutputs("Unmarked$Fills", "400", "400", "400");
    assertThat(Cli.json(chips.out().resolve("host.json")).at("/threadHandOvers/frames")).isEmpty();
    // In cycles 0, 1000 ... 9000, core 0 sees twice the cycle, and core 1 sees two more.
    chips.assertOutputs("Unmarked$Snoops", "90000", "90020");
  }

  @Test
  void methodThatWouldChangeTheWrongCoresStaticsIsNamed() {
    String warnings = Chips.of("Miscounted", folder).launch("Miscounted", 2, List.of()).stderr();

    assertThat(warnings.lines().toList()).hasSize(2);
    assertThat(warnings)
        .contains(
            "Miscounted.java:18: a shared resource may run Miscounted$L1.invalidate for another"
                + " core's object, but it changes the calling core's Miscounted.invalidations");
    assertThat(warnings).contains("the calling core's Miscounted.isWaiting");
  }
}
