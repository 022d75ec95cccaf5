package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.spi.cache.PrivateL2;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.measurement.Measurement;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.stats.Counters;
import dev.corelocal.uniproc.spi.trace.RecordLayout;
import dev.corelocal.uniproc.spi.trace.TraceGuest;
import dev.corelocal.uniproc.spi.trace.TraceRecorder;
import dev.corelocal.uniproc.spi.trace.TraceSource;
import dev.corelocal.uniproc.spi.trace.TraceSource.Batch;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Whole programs on an SMT core, and threads that stall or end. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SmtCoreTest {
  private static final long INSTRUCTIONS = 30_000;

  private Path folder;
  private Path library;

  @BeforeAll
  void compile(@TempDir Path folder) {
    this.folder = folder;
    library = Guests.compile("programs/library.c", folder, "-lm");
  }

  private GuestProcess library() throws Exception {
    return Guests.loadSilent(library, 1L << 30);
  }

  private GuestProcess library(ByteArrayOutputStream out) throws Exception {
    var streams = new GuestStreams(InputStream.nullInputStream(), out, out);
    var program = new Program(library, List.of(), List.of(), folder);
    return GuestProcess.load(program, streams, RunMode.MACHINE);
  }

  private Counters alone(String... settings) throws Exception {
    Machine machine = Machines.modern(settings);
    try (Guest guest = library()) {
      var region = new Region(0, 0, INSTRUCTIONS);
      Measurement measurement = Measurement.start(machine, guest, new PrivateL2(machine), region);
      measurement.runToEndOfRegion();
      return measurement.counters();
    }
  }

  @Test
  void programsWriteWhatTheyDoWithNoTiming() throws Exception {
    var expected = new ByteArrayOutputStream();
    try (Guest guest = library(expected)) {
      guest.runFunctional(Long.MAX_VALUE);
    }
    var first = new ByteArrayOutputStream();
    var second = new ByteArrayOutputStream();

    try (var run = new SmtRun(List.of(library(first), library(second)))) {
      run.toEnd();
    }

    assertThat(expected.size()).isGreaterThan(0);
    assertThat(first.toString(UTF_8)).isEqualTo(expected.toString(UTF_8));
    assertThat(second.toString(UTF_8)).isEqualTo(expected.toString(UTF_8));
  }

  @Test
  void oneThreadRunsAsOnThePlainCoreUntilMshrsRunOut() throws Exception {
    assertThat(alone("core.threads=2", "l1d.mshrs=256").asMap())
        .isEqualTo(alone("l1d.mshrs=256").asMap());
    long plainCycles = alone("l1d.mshrs=1").get("cycles");
    assertThat(alone("core.threads=2", "l1d.mshrs=1").get("cycles"))
        .isWithin(plainCycles / 50)
        .of(plainCycles);
  }

  @Test
  void aTraceRunsToItsEndBesideAProgram() throws Exception {
    var records = new ByteArrayOutputStream();
    try (Guest guest = library()) {
      new TraceRecorder(guest).record(INSTRUCTIONS, records);
    }
    ByteBuffer buffer = ByteBuffer.wrap(records.toByteArray());
    var trace = new TraceGuest("trace", new RecordsInMemory(buffer));

    try (var run = new SmtRun(List.of(trace, library()))) {
      while (!trace.hasEnded()) {
        run.core.step();
      }
      long endCycle = run.core.cycle();
      run.advance(1000);

      assertThat(run.core.committed(0)).isEqualTo(INSTRUCTIONS);
      assertThat(run.core.counters(0).get("cycles")).isEqualTo(endCycle);
    }
  }

  @Test
  void aThreadThatStallsOrIsEndedLeavesTheWholeCoreToAnother() throws Exception {
    Loop misses = new Loop(folder, "", "ld t0, 0(s0); addi s0, s0, 64;" + "nop;".repeat(13), 16);
    String[] settings = {"core.rob=64", "core.lsq=4"};
    double expected = misses.measure(settings).ratio("instructions", "cycles");
    List<Consumer<PausedGuest>> ways =
        List.of(it -> it.stallUntil(1 << 30), PausedGuest::stallUnannounced, PausedGuest::end);
    for (Consumer<PausedGuest> stop : ways) {
      var other = new PausedGuest(Guests.loadSilent(misses.program(), 1L << 30));
      var guest = Guests.loadSilent(misses.program(), 1L << 30);
      try (var run = new SmtRun(List.of(other, guest), settings)) {
        run.advance(5000);
        stop.accept(other);
        run.advance(5000);

        assertThat(run.advance(30_000).get(1).ratio("instructions", "cycles"))
            .isWithin(0.02 * expected)
            .of(expected);
      }
    }
  }

  @Test
  void stalledThreadsLeaveAQuietCoreThatGoesOnAfterASkip() throws Exception {
    var guests = List.of(new PausedGuest(library()), new PausedGuest(library()));
    try (var run = new SmtRun(guests)) {
      run.advance(5000);
      guests.forEach(guest -> guest.stallUntil(0));
      assertThat(run.core.isQuiet()).isFalse();
      run.advance(5000);
      assertThat(run.core.isQuiet()).isTrue();

      run.core.skipTo(1_000_000);
      guests.forEach(PausedGuest::resume);

      assertThat(run.core.counters(1).get("cycles")).isEqualTo(1_000_000);
      for (Counters thread : run.advance(5000)) {
        assertThat(thread.get("instructions")).isGreaterThan(0);
      }
    }
  }

  @Test
  void onAnyMachineEveryThreadAdvancesAndSkippingChangesNoCounter() throws Exception {
    SplittableRandom random = new SplittableRandom(7);
    for (int i = 0; i < 12; i++) {
      String policy = i % 2 == 0 ? "icount" : "round_robin";
      String[] settings = RandomMachines.settings(random, "core.fetch_policy=" + policy);
      int threads = random.nextInt(2, 9);
      String machine = threads + " threads on " + Arrays.toString(settings);

      List<Map<String, Long>> skipping = race(threads, settings, SmtCore::step);

      assertWithMessage(machine)
          .that(skipping)
          .isEqualTo(race(threads, settings, SmtCore::stepOneCycle));
      for (Map<String, Long> thread : skipping) {
        assertWithMessage(machine).that(thread.get("instructions")).isAtLeast(100);
        assertWithMessage(machine)
            .that(
                thread.keySet().stream()
                    .filter(name -> name.startsWith("cpiStack."))
                    .mapToLong(thread::get)
                    .sum())
            .isEqualTo(thread.get("cycles"));
      }
    }
  }

  /** Runs until some thread has committed 2,000 instructions. */
  private List<Map<String, Long>> race(int threads, String[] settings, Consumer<SmtCore> step)
      throws Exception {
    List<Guest> guests = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      guests.add(library());
      guests.get(thread).runFunctional(3000L * thread);
    }
    try (var run = new SmtRun(guests, settings)) {
      while (IntStream.range(0, threads).allMatch(thread -> run.core.committed(thread) < 2000)) {
        step.accept(run.core);
      }
      return run.counters().stream().map(Counters::asMap).toList();
    }
  }

  @Test
  void moreThanEightThreadsAreRefused() {
    assertThat(
            assertThrows(
                BadInputException.class,
                () -> Machine.of(Preset.MODERN, Map.of("core.threads", "9"))))
        .hasMessageThat()
        .startsWith("core.threads must be 1 to 8");
  }

  private record RecordsInMemory(ByteBuffer records) implements TraceSource {
    @Override
    public @Nullable Batch next() {
      ByteBuffer rest = records.slice().order(ByteOrder.LITTLE_ENDIAN);
      records.position(records.limit());
      return rest.hasRemaining() ? new Batch(RecordLayout.STANDARD, rest) : null;
    }

    @Override
    public void rewind() {
      records.rewind();
    }

    @Override
    public List<String> verify() {
      return List.of();
    }

    @Override
    public void close() {}
  }
}
