package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Result;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A restored guest sees the chip that it is restored on, and tells what it saw of the other. */
class RestoreOnAnotherChipTest {
  private static final Machine OTHER =
      Machines.modern("core.frequency=1.3GHz", "l1d.size=8KiB", "guest.memory=1GiB");
  private static final Platform FOUR_CPUS = () -> 4;

  /** The guest is then in its long computation. */
  private static final long STOP = 400_000;

  @TempDir static Path folder;
  private static Path program;

  @BeforeAll
  static void compile() {
    program = Guests.compile("saved/chip.c", folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "alarm", "sleeper", "alarm sleeper"})
  void clocksAndCpusAreThoseOfAFastForwardThere(String started) throws IOException {
    Workload workload = Workload.of(program, started);
    try (ResumableRun here = ResumableRun.start(workload, folder);
        ResumableRun there = ResumableRun.start(workload, folder, OTHER, FOUR_CPUS)) {
      here.process.advance(STOP);
      there.process.advance(STOP);
      try (ResumableRun moved = here.resume(OTHER, FOUR_CPUS)) {
        assertThat(Arrays.mismatch(here.save(), there.save())).isEqualTo(-1);
        Result expected = there.finish();
        assertThat(moved.finish()).isEqualTo(expected);
        assertThat(here.finish().output()).isNotEqualTo(expected.output());
      }
    }
  }

  @Test
  void auxiliaryVectorHasTheNewCaches(@TempDir Path other) throws IOException {
    Path dynamic = RiscV.compileDynamic(Guests.source("saved/chip.c"), other);
    Workload workload = Workload.of(dynamic, "nothing").withSysroot(RiscV.sysroot());
    try (ResumableRun here = ResumableRun.start(workload, folder)) {
      here.process.advance(STOP);
      try (ResumableRun moved = here.resume(OTHER, FOUR_CPUS)) {
        assertThat(moved.process.observed()).containsExactly(ChipFeature.OFFERED_CACHES);
        assertThat(moved.finish().output()).contains("getauxval(AT_L1D_CACHESIZE) = 8192\n");
      }
    }
    Machine small = Machines.modern("l2.private=true", "l3.size=1MiB");
    try (ResumableRun here = ResumableRun.start(workload, folder, small, FOUR_CPUS)) {
      here.process.advance(STOP);
      Machine large = Machines.modern("l2.private=true", "l3.size=4MiB");
      try (ResumableRun grown = here.resume(large, FOUR_CPUS);
          ResumableRun without = here.resume(OTHER, FOUR_CPUS)) {
        assertThat(grown.finish().output()).contains("getauxval(AT_L3_CACHESIZE) = 4194304\n");
        assertThat(without.finish().output()).contains("getauxval(AT_L3_CACHESIZE) = 0\n");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, []",
    "cpus, [CPUS]",
    "clock, [CLOCK]",
    "alarm, [CLOCK]",
    "sleeper, [CLOCK]",
    "caches, [CACHES]",
    "memory, [MEMORY]"
  })
  void whatItHasObservedIsKept(String looksAt, String expected) throws IOException {
    try (ResumableRun here = ResumableRun.start(Workload.of(program, looksAt), folder)) {
      here.process.advance(STOP);
      try (ResumableRun moved = here.resume(OTHER, FOUR_CPUS)) {
        assertThat(moved.process.observed().toString()).isEqualTo(expected);
      }
    }
  }
}
