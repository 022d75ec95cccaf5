package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.testing.Campaign;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.isa.encoding.Encoding;
import dev.corelocal.uniproc.internal.isa.encoding.Encodings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compares every instruction with QEMU. The properties seed and trials widen the search. A QEMU
 * before 8.2 runs the substitutes of {@link ExtensionStubs}, and a later one the instructions.
 */
class InstructionSetTest {
  private static final List<Stub> STUBS = Stubs.all();

  @TempDir static Path folder;
  private static Qemu qemu;
  private static Path program;

  /** For each stub, its machine code and the digest of its results. */
  private static List<String> expected;

  @BeforeAll
  static void runUnderQemu() throws Exception {
    Path stubs = Files.writeString(folder.resolve("stubs.s"), Stub.assembly(STUBS));
    String seed = "-DSEED=" + Long.getLong("seed", 1);
    String trials = "-DRANDOM_TRIALS=" + Integer.getInteger("trials", 600);
    String march = "-march=rv64gc_zba_zbb_zbs_zfh";
    qemu = Qemu.installed();
    program =
        Guests.compile("guests/instructions.c", folder, stubs.toString(), march, seed, trials);
    expected = qemu.command(program, qemusWay()).run().orFail().stdout().lines().toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"FUNCTIONAL", "STEPPED", "DETAILED"})
  void resultsAndFlagsEqualQemus(RunMode mode) throws Exception {
    assertEqualsQemu(mode);
  }

  @Campaign
  @ParameterizedTest
  @EnumSource(names = {"IN_ORDER", "FIXED_CPI"})
  void resultsAndFlagsOnTheLightCoresEqualQemus(RunMode mode) throws Exception {
    assertEqualsQemu(mode);
  }

  private static void assertEqualsQemu(RunMode mode) throws Exception {
    List<String> actual = mode.run(program, folder, "", "subjects").stdout().lines().toList();

    assertThat(expected).hasSize(STUBS.size());
    for (int i = 0; i < STUBS.size(); i++) {
      if (i >= actual.size() || !actual.get(i).equals(expected.get(i))) {
        compareTrialByTrial(mode, i);
      }
    }
    assertThat(actual).isEqualTo(expected);
  }

  @Test
  void stubsCoverEveryInstructionThatTheDecoderKnows() {
    Set<String> known = new HashSet<>();
    Encodings.ALL.forEach(encoding -> known.add(encoding.mnemonic()));
    for (int half = 0; half < 1 << 16; half++) {
      if (Compressed.is(half)) {
        identify(half).ifPresent(known::add);
      }
    }
    Set<String> covered = new HashSet<>();
    for (String line : expected) {
      identify(Integer.parseUnsignedInt(line, 0, 8, 16)).ifPresent(covered::add);
    }

    assertThat(covered).containsExactlyElementsIn(known);
  }

  @Test
  void encodingsAreIllegalExactlyWhereQemuSaysSo() throws Exception {
    Path sweep = Guests.compile("guests/encodings.c", folder);
    Predicate<String> isKnownToQemu =
        word -> qemu.isRecent() || !ExtensionStubs.has(Integer.parseUnsignedInt(word, 16));
    List<String> illegal =
        qemu.command(sweep).run().orFail().stdout().lines().filter(isKnownToQemu).toList();

    assertThat(illegal).isNotEmpty();
    assertThat(RunMode.FUNCTIONAL.run(sweep, folder, "").stdout().lines().toList())
        .containsExactlyElementsIn(illegal);
  }

  private static String qemusWay() {
    return qemu.isRecent() ? "subjects" : "substitutes";
  }

  private static void compareTrialByTrial(RunMode mode, int stub) throws Exception {
    String number = Integer.toString(stub);
    List<String> theirs = qemu.command(program, qemusWay(), number).run().stdout().lines().toList();
    List<String> ours = mode.run(program, folder, "", "subjects", number).stdout().lines().toList();
    for (int i = 0; i < theirs.size(); i++) {
      assertWithMessage("%s, where QEMU has %s", STUBS.get(stub).subject(), theirs.get(i))
          .that(i < ours.size() ? ours.get(i) : "a crash")
          .isEqualTo(theirs.get(i));
    }
  }

  /** Names a compressed instruction by its opcode bits and by what it expands to. */
  private static Optional<String> identify(int word) {
    if (Compressed.is(word)) {
      int opcode = word & ((word & 0xe003) == 0x8002 ? 0xf003 : 0xe003);
      return identifyFull(Compressed.expand(word & 0xffff))
          .map(name -> name + " as 0x" + Integer.toHexString(opcode));
    }
    return identifyFull(word);
  }

  private static Optional<String> identifyFull(int word) {
    return Optional.ofNullable(Encodings.find(word)).map(Encoding::mnemonic);
  }
}
