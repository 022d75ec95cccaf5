package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cache prints its name and the number of the access. The clock is an instance field. */
class SharedFactoryTest {
  private static Chips chips;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    chips = Chips.of("Factories", folder);
  }

  @Test
  void nthCallReturnsWhatTheEarliestCoresNthCallBuilt() {
    chips.assertOutputs("Factories$Numbered", "a1:1 b1:1 c0:1 3", "a1:2 b1:2 own:1 3");
  }

  @Test
  void callsInsideASkippedFactoryStillCount() {
    chips.assertOutputs("Factories$Nested", "bank:1 after:1", "bank:2 after:2");
  }

  @Test
  void factoryMayReturnANumberOrNothing() {
    chips.assertOutputs("Factories$OtherResults", "40 141", "40 141");
  }

  @Test
  void callThatThrowsDoesNotCount() {
    chips.assertOutputs("Factories$Failing", "1:2", "1:1");
  }

  @Test
  void eachCoreFindsTheFirstCoresObjectWhereTheFactoryStoredIt() {
    chips.assertOutputs("Factories$Registering", "1 1 l2:1 l3:1", "1 1 l2:2 l3:2", "1 1 l2:3 l3:3");
  }

  @Test
  void getterOfACoreLocalSingletonGivesEveryCoreOneObject() {
    chips.assertOutputs("Factories$Singleton", "l2:1000 l2:1001", "l2:4001 l2:4002");
  }

  @Test
  void resultInAnImmutableCollectionIsNamed() {
    assertSecondCoreFails("Factories$Immutable", "Factories$Immutable.create leaves its result in");
  }

  @Test
  void sharingACoresOwnObjectOutsideTheGateIsNamed() {
    assertSecondCoreFails(
        "Factories$BuiltByACore",
        "Core 1 calls Factories$Cache.access on an object that core 0 built for itself");
  }

  @Test
  void clockInASharedObjectIsNamed() {
    assertSecondCoreFails(
        "Factories$SharedClock",
        "Cores 0 and 1 write the clock Factories$Cpu.cycles of the same object");
  }

  @Test
  void coresIdInAnUnmarkedStaticIsNamed() {
    assertSecondCoreFails("Factories$OwnId", "Numbering.id has one copy for all cores");
  }

  @Test
  void markedConstructorOrFieldMakesAFactoryOfNew() {
    chips.assertOutputs(
        "Factories$Created",
        "l1:1 first:2 memory4:1 memory4:2",
        "l1:1 first:4 memory4:3 memory4:4");
  }

  @Test
  void markedConstructorThatIsCalledWithoutNewIsNamed() {
    assertSecondCoreFails(
        "Factories$CreatedByReference", "A @Shared constructor of Factories$Created$Memory");
  }

  @Test
  void instanceClockMayTakeBackItsLastTickButNotBeReset() {
    chips.assertOutputs("Factories$Halting", "7", "7");
    assertSecondCoreFails("Factories$Reset", "went back from 8 to 0");
  }

  private static void assertSecondCoreFails(String mainClass, String message) {
    Outcome outcome = chips.launch(mainClass, 2, List.of("--mode", "sequential"));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(chips.read(1, "stderr")).contains(message);
  }
}
