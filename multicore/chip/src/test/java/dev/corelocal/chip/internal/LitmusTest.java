package dev.corelocal.chip.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.chip.internal.ThreadedProgram.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The chip's memory is totally store ordered, which RISC-V's weak model allows. */
class LitmusTest {
  private static ThreadedProgram litmus;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    litmus = ThreadedProgram.compile("litmus.c", folder);
  }

  /**
   * Every outcome that is not listed is forbidden: by RVWMO, or in the first and the fifth row by
   * total store order alone. That all the others appear shows that the threads did collide.
   */
  @ParameterizedTest
  @CsvSource({
    "message_passing,        00 01 11",
    "message_passing_fenced, 00 01 11",
    "store_buffering,        00 01 10 11",
    "store_buffering_fenced, 01 10 11",
    "load_buffering,         00 01 10",
    "load_buffering_fenced,  00 01 10",
    "read_coherence,         00 01 11",
    "reservation,            00 01 10"
  })
  void showsEveryAllowedOutcomeAndNoOther(String test, String allowed) throws Exception {
    Run run = litmus.with(test).onCores(2);

    assertThat(run.ending().status()).isEqualTo(0);
    assertThat(String.join(" ", run.stdout().lines().toList())).isEqualTo(allowed);
  }
}
