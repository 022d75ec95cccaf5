package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.runtime.WeaveCheck;
import org.junit.jupiter.api.Test;

/** Runs leave this check out, to start sooner. */
class WeavingTest {
  @Test
  void allThatACoreReachesIsWovenAndCurrent() {
    assertThat(WeaveCheck.problems(ChipCore.class)).isEmpty();
  }
}
