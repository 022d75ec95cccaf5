package dev.corelocal.translator.internal.dispatch;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DispatcherTest {
  private static final int NEVER = Integer.MAX_VALUE;

  private static Path randomCode;
  private static Path twoLoops;

  /** The seeds put different code at the same addresses, which must not be mixed up. */
  private static final TranslationCache SHARED = new TranslationCache();

  @BeforeAll
  static void compile(@TempDir Path folder) {
    randomCode = TranslatedGuest.compile("random_code.c", folder, "-fomit-frame-pointer");
    twoLoops = TranslatedGuest.compile("two_loops.S", folder, "-nostdlib");
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 8));
  }

  private static long randomBudget(Random random) {
    return 1L + random.nextInt(1 << random.nextInt(16));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomProgramHasTheInterpretersStateWhereverItStops(int seed) {
    Random random = new Random(seed);
    Dispatcher dispatcher = new Dispatcher(SHARED, 5 + random.nextInt(40), /* counts= */ false);
    try (var expected = new TranslatedGuest(randomCode, UntimedExecutor.INTERPRETER, "" + seed);
        var actual = new TranslatedGuest(randomCode, dispatcher::run, "" + seed)) {
      while (!expected.process.hasEnded()) {
        long budget = randomBudget(random);

        assertThat(actual.process.runFunctional(budget))
            .isEqualTo(expected.process.runFunctional(budget));
        assertThat(actual.state()).isEqualTo(expected.state());
      }
      assertThat(expected.output().lines().count()).isEqualTo(4);
      assertThat(actual.output()).isEqualTo(expected.output());
      assertThat(SHARED.size()).isGreaterThan(0);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void countsOfBasicBlocksDoNotDependOnWhatIsTranslated(int seed) {
    Random random = new Random(seed);
    Dispatcher interpreting = new Dispatcher(new TranslationCache(), NEVER, /* counts= */ true);
    Dispatcher translating = new Dispatcher(SHARED, 30 + random.nextInt(60), /* counts= */ true);
    try (var expected = new TranslatedGuest(randomCode, interpreting::run, "" + seed);
        var actual = new TranslatedGuest(randomCode, translating::run, "" + seed)) {
      while (!expected.process.hasEnded()) {
        long budget = randomBudget(random);
        expected.process.runFunctional(budget);
        actual.process.runFunctional(budget);

        assertThat(translating.takeCounts()).isEqualTo(interpreting.takeCounts());
      }
    }
  }

  @Test
  void eachBasicBlockCountsItsInstructions() {
    TranslationCache cache = new TranslationCache();
    Dispatcher dispatcher = new Dispatcher(cache, 100, /* counts= */ true);
    try (var guest = new TranslatedGuest(twoLoops, dispatcher::run)) {
      guest.process.runFunctional(Long.MAX_VALUE);
    }

    // Each of the two large constants takes two instructions.
    assertThat(dispatcher.takeCounts().values())
        .containsExactly(2 + 3 * 50_000L, 2 + 5 * 20_000L, 1L)
        .inOrder();
    assertThat(cache.size()).isEqualTo(2);
  }

  @Test
  void secondProcessRunsTheFirstOnesTranslations() {
    TranslationCache cache = new TranslationCache();
    List<Long> interpreted = new ArrayList<>();
    for (int copy = 0; copy < 2; copy++) {
      Dispatcher dispatcher = new Dispatcher(cache, 1000, /* counts= */ false);
      try (var guest = new TranslatedGuest(twoLoops, dispatcher::run)) {
        guest.process.runFunctional(Long.MAX_VALUE);
      }
      interpreted.add(dispatcher.interpretedInstructions());
    }

    assertThat(cache.size()).isEqualTo(2);
    assertThat(interpreted.get(0)).isAtLeast(1000L * (3 + 5));
    assertThat(interpreted.get(1)).isLessThan(100L);
  }

  @Test
  void processesOnSeveralThreadsShareACache() {
    TranslationCache cache = new TranslationCache();

    List<String> outputs =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(
                copy -> outputOf(new Dispatcher(cache, 50, /* counts= */ false)::run, copy % 2))
            .toList();

    for (int copy = 0; copy < outputs.size(); copy++) {
      assertThat(outputs.get(copy)).isEqualTo(outputOf(UntimedExecutor.INTERPRETER, copy % 2));
    }
  }

  private static String outputOf(UntimedExecutor executor, int seed) {
    try (var guest = new TranslatedGuest(randomCode, executor, "" + seed)) {
      guest.process.runFunctional(Long.MAX_VALUE);
      return guest.output();
    }
  }
}
