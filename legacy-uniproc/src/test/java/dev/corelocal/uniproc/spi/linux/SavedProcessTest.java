package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Result;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Workload;
import dev.corelocal.uniproc.spi.measurement.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A process that is saved at random points, and restored elsewhere, is as one that never was. */
class SavedProcessTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int STOPS = Integer.getInteger("stops", 6);
  private static final int TIMED_INSTRUCTIONS = 40_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"guests/file_sequences.c", "events/random_files.c", "events/random_signals.c"})
  void randomCallsGoOnAsIfNeverSaved(String source) throws IOException {
    Path program = Guests.compile(source, folder);

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertResumes(Workload.of(program, String.valueOf(seed)), seed);
    }
  }

  @Test
  void threadsInEveryKindOfWaitGoOnAsIfNeverSaved() throws IOException {
    Workload workload = Workload.usingAllState(folder);

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertResumes(workload, seed);
    }
  }

  @Test
  void racingThreadsAreScheduledAsIfNeverSaved() throws IOException {
    Path program = Guests.compile("saved/race.c", folder);

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertResumes(Workload.of(program, "70000"), seed);
      assertResumes(Workload.of(program, "70000", "9"), seed);
    }
  }

  @Test
  void dynamicProgramGoesOnAsIfNeverSaved() throws IOException {
    Path program = RiscV.compileDynamic(Guests.source("guests/dynamic/hello.c"), folder, "-lm");

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertResumes(Workload.of(program).withSysroot(RiscV.sysroot()), seed);
    }
  }

  @Campaign
  @ParameterizedTest
  @ValueSource(
      strings = {
        "programs/files.c",
        "programs/file_mappings.c",
        "programs/signals.c",
        "events/interruptions.c",
        "events/timers.c",
        "events/epoll_timer.c",
        "events/manual.c",
        "events/file.go",
        "events/sleep.go"
      })
  void programGoesOnAsIfNeverSaved(String source) throws IOException {
    Path program = Guests.compile(source, folder);

    for (int seed = 1; seed <= SEEDS; seed++) {
      assertResumes(Workload.of(program), seed);
    }
  }

  /** One run is moved at every stop, and each copy is timed beside a plain fast-forward. */
  private void assertResumes(Workload workload, int seed) throws IOException {
    Result expected;
    try (ResumableRun whole = ResumableRun.start(workload, folder)) {
      expected = whole.finish();
    }
    long[] stops = new Random(seed).longs(STOPS, 0, expected.executed()).sorted().toArray();
    try (ResumableRun original = ResumableRun.start(workload, folder)) {
      ResumableRun moved = original.resume();
      for (int i = 0; i < stops.length; i++) {
        String label = workload + " after " + stops[i];
        original.process.advance(stops[i] - original.process.executed());
        moved.process.advance(stops[i] - moved.process.executed());
        try (ResumableRun former = moved) {
          moved = former.resume();
        }
        assertWithMessage(label).that(Arrays.mismatch(moved.save(), original.save())).isEqualTo(-1);
        if (i % 3 == 1) {
          assertSameInDetail(workload, moved, label);
        }
      }
      assertWithMessage("%s, moved", workload).that(moved.finish()).isEqualTo(expected);
      assertWithMessage("%s, saved", workload).that(original.finish()).isEqualTo(expected);
    }
  }

  private void assertSameInDetail(Workload workload, ResumableRun run, String label)
      throws IOException {
    try (ResumableRun restored = run.resume();
        ResumableRun skipped = ResumableRun.start(workload, folder)) {
      new Region(run.process.executed(), 0, 1).skip(skipped.process, () -> false);

      assertWithMessage(label)
          .that(restored.time(TIMED_INSTRUCTIONS))
          .isEqualTo(skipped.time(TIMED_INSTRUCTIONS));
      assertWithMessage(label).that(restored.result()).isEqualTo(skipped.result());
    }
  }
}
