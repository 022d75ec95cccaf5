package dev.corelocal.studies.spi.network;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.runtime.WeaveCheck;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs leave this check out, to start sooner. */
class WeavingTest {
  @ParameterizedTest
  @ValueSource(classes = {RingTask.class, PortTask.class})
  void allThatATaskReachesIsWovenAndCurrent(Class<?> task) {
    assertThat(WeaveCheck.problems(task)).isEmpty();
  }
}
