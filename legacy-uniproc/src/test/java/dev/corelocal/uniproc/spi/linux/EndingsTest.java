package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndingsTest {
  @TempDir static Path folder;
  private static Path program;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/endings.c", folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exit",
        "abort",
        "assert",
        "terminate",
        "null",
        "constant",
        "unmapped",
        "straddle",
        "data",
        "wild",
        "illegal",
        "breakpoint",
        "misaligned",
        "overflow",
        "pipe"
      })
  void statusEqualsQemus(String ending) throws Exception {
    Outcome expected = RiscV.qemu(program, ending).in(folder).run();
    assertThat(expected.status()).isNotEqualTo(0);

    for (RunMode mode : RunMode.values()) {
      Outcome actual = mode.run(program, folder, "", ending);
      assertWithMessage("%s", mode).that(actual.status()).isEqualTo(expected.status());
      assertWithMessage("%s", mode).that(actual.stdout()).isEqualTo(expected.stdout());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "null, segmentation fault: store to 0x0",
    "wild, segmentation fault: fetch from 0xfffffffffffffff0",
    "overflow, segmentation fault: stack overflow on store to 0x\\w+ .the stack has 8MiB; raise guest.stack.",
    "illegal, illegal instruction 0xffffffff",
    "abort, aborted",
    "deadlock, deadlock: the only thread waits for ever in read",
    "greed, out of memory after 16 MiB: it has reached guest.memory"
  })
  void faultNamesTheCauseAndThePc(String ending, String cause) throws Exception {
    GuestProcess process = runToEnd(ending);

    assertThat(process.fault().orElseThrow())
        .matches(cause + " at pc 0x" + Long.toHexString(process.hart().pc()));
  }

  @Test
  void unknownSystemCallFailsAndWarnsOnce() throws Exception {
    GuestProcess process = runToEnd("unknown");

    assertThat(process.exitStatus()).isEqualTo(0);
    assertThat(process.fault()).isEmpty();
    assertThat(process.warnings())
        .containsExactly(
            "system call socket (198) is not supported; it returned ENOSYS",
            "system call unnamed (9999) is not supported; it returned ENOSYS");
  }

  private static GuestProcess runToEnd(String ending) throws Exception {
    GuestProcess process = Guests.loadSilent(program, 16 << 20, ending);
    process.runFunctional(Long.MAX_VALUE);
    return process;
  }
}
