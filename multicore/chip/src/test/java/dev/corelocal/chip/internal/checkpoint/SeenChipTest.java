package dev.corelocal.chip.internal.checkpoint;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.linux.ChipFeature;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SeenChipTest {
  private static final Set<ChipFeature> CACHES = Set.of(ChipFeature.CACHES);
  private static final Machine SHARED_L2 = Machine.of(Preset.MODERN, Map.of());

  private static Machine withL3(String size) {
    return Machine.of(Preset.MODERN, Map.of("l2.private", "true", "l3.size", size));
  }

  private static String warnings(SeenChip seen, Machine machine) {
    return String.join("\n", seen.warningsOn(machine, 1));
  }

  @Test
  void guestThatSawAnL3NoticesAnotherOrNone() {
    SeenChip seen = SeenChip.NOTHING.with(CACHES, withL3("4MiB"), 1);

    assertThat(warnings(seen, withL3("4MiB"))).isEmpty();
    assertThat(warnings(seen, withL3("8MiB"))).contains("saw l3.size=4MiB before");
    assertThat(warnings(seen, SHARED_L2)).contains("saw l2.private=true, l3.size=4MiB before");
  }

  @Test
  void guestThatSawASharedL2StoresNoOtherLevelAndStillNoticesThem() {
    SeenChip seen = SeenChip.NOTHING.with(CACHES, SHARED_L2, 1);

    assertThat(seen.values().keySet().toString()).doesNotContainMatch("l3|private");
    assertThat(warnings(seen, SHARED_L2)).isEmpty();
    assertThat(warnings(seen, withL3("4MiB"))).contains("saw l2.private=false, l3.size=0 before");
    assertThat(seen.with(CACHES, withL3("4MiB"), 1)).isEqualTo(seen);
  }

  @Test
  void guestThatHasNotLookedNoticesNothing() {
    SeenChip seen = SeenChip.NOTHING.with(Set.of(ChipFeature.OFFERED_CACHES), SHARED_L2, 1);

    assertThat(warnings(seen, withL3("4MiB"))).isEmpty();
  }
}
