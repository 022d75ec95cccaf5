package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.spi.linux.GuestRun.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** QEMU ignores {@code setrlimit} for its stack, so it is given the final size with {@code -s}. */
class StackTest {
  private static final int KILLED_BY_SIGSEGV = 139;

  @TempDir static Path folder;
  private static Path program;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/stack.c", folder, "-fno-stack-clash-protection");
  }

  @ParameterizedTest
  @CsvSource({
    "8MiB, limit=256 descend=25",
    "8MiB, limit=256 map frame alloca=250",
    "8MiB, limit=0 map array=250",
    "8MiB, map limit=256 descend=100",
    "8MiB, descend=6 limit=1 descend=5",
    "8MiB, limit=1 limit=16 descend=15",
    "8MiB, getattr thread getattr",
    "8MiB, switch thread switch",
    "256MiB, map frame descend=25",
    "16MiB, map limit=256 frame",
    "unlimited, map frame"
  })
  void stackFollowsTheKeyAndTheLimit(String size, String steps) {
    Outcome expected = RiscV.qemu(List.of("-s", "256M"), program, words(steps)).run();

    Result actual = guest(steps).set("guest.stack=" + size).untimed();

    assertThat(expected.status()).isEqualTo(0);
    assertThat(actual).isEqualTo(new Result(expected, "", List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8MiB      | report          | limit 8, 8 MiB",
        "64MiB     | report          | limit 64, 64 MiB",
        "64MiB     | thread report   | limit 64, 64 MiB",
        "8MiB      | limit=40 report | limit 40, 40 MiB",
        "8MiB      | limit=2 report  | limit 2, 2 MiB",
        "unlimited | thread report   | limit -1, 2 MiB"
      })
  void libraryFindsTheStackThatTheLimitGives(String size, String steps, String expected) {
    Result actual = guest(steps).set("guest.stack=" + size).untimed();

    assertThat(actual.outcome().stdout()).endsWith(expected + ", getattr 0, inside 1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "descend=9                | the stack has 8MiB; raise guest.stack",
        "map frame                | the stack has 8MiB; raise guest.stack",
        "map alloca=200           | the stack has 8MiB; raise guest.stack",
        "map array=200            | the stack has 8MiB; raise guest.stack",
        "array=8                  | the stack has 8MiB; raise guest.stack",
        "array=1000000            | the stack has 8MiB; raise guest.stack",
        "map handler frame        | the stack has 8MiB; raise guest.stack",
        "handler descend=9        | the stack has 8MiB; raise guest.stack",
        "limit=2 descend=3        | the stack has 2MiB; raise the program's own setrlimit",
        "limit=16 map frame       | the stack has 16MiB; raise the program's own setrlimit",
        "map limit=256 frame      | meets an earlier mapping after 135MiB; raise guest.stack",
        "thread descend=9         | a thread's stack is full; raise guest.stack",
        "thread map frame         | a thread's stack is full; raise guest.stack",
        "thread map array=9       | a thread's stack is full; raise guest.stack"
      })
  void overflowIsNamedWithWhatToRaise(String steps, String advice) {
    Result result = guest(steps).untimed();

    assertThat(result.outcome().status()).isEqualTo(KILLED_BY_SIGSEGV);
    assertThat(result.fault()).startsWith("segmentation fault: stack overflow ");
    assertThat(result.fault()).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"descend=9", "map frame", "thread map array=9"})
  void pipelineOverflowsWhereAnUntimedRunDoes(String steps) {
    assertThat(guest(steps).timed()).isEqualTo(guest(steps).untimed());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "map alternate descend=9",
        "map alternate frame",
        "map alternate alloca=200",
        "map alternate array=200",
        "thread map alternate descend=9",
        "thread map alternate frame"
      })
  void handlerOnAnAlternateStackFindsTheMappingBelowUnharmed(String steps) {
    assertThat(guest(steps).untimed().outcome())
        .isEqualTo(new Outcome(3, "handled 11, harmed 0\n", ""));
  }

  @Test
  void staticProgramsMappingsStart128MebibytesBelowTheUsualStack() {
    long ceiling = (1L << 38) - 4096 - (8 << 20) - (128 << 20);

    assertThat(guest("map where").untimed().outcome().stdout())
        .isEqualTo("0x" + Long.toHexString(ceiling) + "\n");
  }

  @Test
  void argumentsMayTakeAQuarterOfTheStack() {
    GuestRun run = guest("x".repeat(20_000)).set("guest.stack=64KiB");

    assertThat(assertThrows(BadInputException.class, run::load))
        .hasMessageThat()
        .endsWith("exceed 16KiB, a quarter of its stack; shorten them, or raise guest.stack");
  }

  private static GuestRun guest(String steps) {
    return new GuestRun(program, words(steps));
  }

  private static String[] words(String steps) {
    return steps.split(" ", -1);
  }
}
