package dev.corelocal.uniproc.internal.linux.events;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.internal.linux.events.EventProgram.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedTimeTest {
  static EventProgram program;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    program = EventProgram.compile("simulated.c", folder);
  }

  @Test
  void twentiethSignalComesInTheTwentiethIntervalOnEveryCoreModel() {
    assertThat(program.untimed("places").stdout()).startsWith("20 ");
    for (String model : EventProgram.CORE_MODELS) {
      assertWithMessage(model).that(program.onCore(model, "places").stdout()).startsWith("20 ");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"places", "places threaded"})
  void interruptsDoNotDependOnHowARunIsSliced(String arguments) {
    Run whole = program.untimed(arguments.split(" ", -1));

    assertThat(whole.stdout()).startsWith("20 ");
    for (long slice : new long[] {1, 7, 999, 20_000}) {
      assertThat(program.inSlicesOf(slice, arguments.split(" ", -1))).isEqualTo(whole);
    }
  }

  @Test
  void hundredExpirationsWhileBlockedAreOneSignalAndNinetyNineOverruns() {
    assertThat(program.untimed("overruns").stdout()).isEqualTo("1 99\n");
  }

  @Test
  void timerThatNobodyHearsNeitherStallsTheProgramNorHidesADeadlock() {
    assertThat(program.onCore("out_of_order", "unheard").fault())
        .startsWith("deadlock: the only thread waits for ever in ppoll");
  }

  @Test
  void forkAndStopAreEachRefusedWithOneWarning() {
    assertThat(program.untimed("refused").warnings())
        .containsExactly(
            "system call clone: a new process (fork, vfork, posix_spawn, system or popen) is not"
                + " modelled; it returned ENOSYS",
            "system call tgkill: SIGSTOP is not modelled; it returned EPERM");
  }
}
