package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.Tools;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.spi.linux.GuestRun.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicLinkingTest {
  private static final String INTERPRETER = "lib/ld-linux-riscv64-lp64d.so.1";
  private static final String NEEDS_INTERPRETER =
      ": it is dynamically linked, and needs the interpreter /" + INTERPRETER + ", ";

  @TempDir static Path shared;
  private static Path hello;

  @TempDir Path folder;

  @BeforeAll
  static void compile() {
    hello = build("hello.c", shared, "-lm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-pie", "-no-pie"})
  void programEqualsQemus(String linking) {
    Path program = build("hello.c", folder, "-lm", linking);
    var expected = new Result(RiscV.qemuDynamic(program, "last").run(), "", List.of());

    assertThat(expected.outcome().status()).isEqualTo(7);
    assertThat(guest(program, "last").untimed()).isEqualTo(expected);
    assertThat(guest(program, "last").timed()).isEqualTo(expected);
  }

  @Test
  void openedLibraryServesThreadsAndOpenMpAndThrowsToItsCaller() {
    build("plugin.cc", folder, "-shared", "-fPIC", "-O0");
    Path program = build("host.cc", folder, "-fopenmp", "-O0");
    Outcome expected = RiscV.qemuDynamic(program).in(folder).run();

    assertThat(expected.stdout()).contains("caught code 3");
    assertThat(guest(program).untimed()).isEqualTo(new Result(expected, "", List.of()));
  }

  @Test
  void dynamicLinkerRunsAsTheProgram() {
    Path linker = RiscV.sysroot().resolve(INTERPRETER);
    Outcome expected = RiscV.qemuDynamic(linker, "./hello", "last").in(shared).run();

    assertThat(expected.status()).isEqualTo(7);
    assertThat(guest(linker, "./hello", "last").in(shared).untimed())
        .isEqualTo(new Result(expected, "", List.of()));
  }

  @Test
  void programWithoutASysrootIsToldOfTheInstalledOne() {
    assertThat(refusalOf(new GuestRun(hello)))
        .isEqualTo(hello + NEEDS_INTERPRETER + "but no sysroot is given; " + usualFix());
  }

  @Test
  void sysrootThatLacksTheInterpreterIsNotSuggested() {
    Path program = build("hello.c", folder, "-lm", "-Wl,--dynamic-linker=/lib/ld-other.so.1");

    assertThat(refusalOf(new GuestRun(program)))
        .endsWith(
            "/lib/ld-other.so.1, but no sysroot is given; run it with --sysroot DIR, where DIR is"
                + " its toolchain's folder that has that file, or link it with -static");
  }

  @Test
  void sysrootWithoutTheInterpreterIsNamed() throws Exception {
    String obstacle = "which the sysroot " + folder.toRealPath() + " does not have; ";

    assertThat(refusalOf(new GuestRun(hello).sysroot(folder)))
        .isEqualTo(hello + NEEDS_INTERPRETER + obstacle + usualFix());
  }

  @Test
  void sysrootOfAnotherArchitectureIsNamed() throws Exception {
    byte[] bytes = Files.readAllBytes(RiscV.sysroot().resolve(INTERPRETER));
    bytes[18] = (byte) 183;
    Files.createDirectory(folder.resolve("lib"));
    Path foreign = Files.write(folder.resolve(INTERPRETER), bytes).toRealPath();

    assertThat(refusalOf(new GuestRun(hello).sysroot(folder)))
        .endsWith(
            foreign + " cannot be used, since it is built for AArch64, not RISC-V; " + usualFix());
  }

  @Test
  void missingLibraryIsNamedWithAFixThatWorks() throws Exception {
    Path program = buildWithLibrary("-DNO_MARK");

    Result without = guest(program).untimed();

    assertThat(without.outcome().status()).isEqualTo(RiscV.qemuDynamic(program).run().status());
    assertThat(without.warnings())
        .containsExactly(
            "the dynamic linker found no RISC-V library marks; put it in the sysroot's lib folder,"
                + " or name its folder in the workload, as in 'LD_LIBRARY_PATH=DIR ./program'");
    assertThat(guest(program).environment("LD_LIBRARY_PATH=libraries").untimed())
        .isEqualTo(new Result(new Outcome(0, "", ""), "", List.of()));
  }

  @Test
  void libraryThatLacksAFunctionOrIsDamagedIsNamed() throws Exception {
    Path program = buildWithLibrary("-DNO_MARK", "-Wl,-rpath,libraries");
    Path library =
        build("marks.c", folder.resolve("libraries"), "-shared", "-DLIBRARY", "-DIMPORT");
    assertThat(guest(program).untimed().warnings().get(0)).contains("undefined symbol: hook");

    Files.writeString(library, "text");
    assertThat(guest(program).untimed().warnings().get(0))
        .endsWith("marks: file too short\"; copy or build that library again");
  }

  @ParameterizedTest
  @CsvSource({"-DINLINE, true", "-DTHROUGH_LIBC, true", "-DNO_MARK, false"})
  void marksAreFoundInTheProgramAndInItsLibraries(String mark, boolean isMarked) throws Exception {
    try (GuestProcess whole = guest(build("marks.c", folder, mark)).load()) {
      assertThat(whole.hasRegionMarks()).isEqualTo(isMarked);
    }
    try (GuestProcess split =
        guest(buildWithLibrary(mark, "-Wl,-rpath,$ORIGIN/libraries")).load()) {
      assertThat(split.hasRegionMarks()).isEqualTo(isMarked);
    }
  }

  @Test
  void libraryIsFoundBesideAProgramInAnotherFolder() throws Exception {
    Path program = buildWithLibrary("-DNO_MARK", "-Wl,-rpath,$ORIGIN/libraries");

    assertThat(guest(program).in(folder.getParent()).untimed())
        .isEqualTo(new Result(RiscV.qemuDynamic(program).run(), "", List.of()));
  }

  @Test
  @Campaign
  void corruptProgramIsRefusedOrRunsWithinItsBudget() throws Exception {
    byte[] good = Files.readAllBytes(hello);
    Random random = new Random(1);
    int refusals = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes = good.clone();
      for (int i = 0; i < 12; i++) {
        bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
      }
      try (GuestProcess process = guest(Files.write(folder.resolve("changed"), bytes)).load()) {
        assertThat(process.hasRegionMarks()).isFalse();
        assertThat(process.runFunctional(20_000)).isAtMost(20_000);
      } catch (BadInputException e) {
        refusals++;
      }
    }
    assertThat(refusals).isGreaterThan(0);
  }

  @Test
  void faultInALibraryGivesThePlaceInItsFile() {
    Matcher fault =
        Pattern.compile("segmentation fault: load from 0x0 in libc.so.6\\+0x(\\w+) at pc \\w+")
            .matcher(guest(hello, "crash").untimed().fault());
    assertThat(fault.matches()).isTrue();

    Path library = RiscV.sysroot().resolve("lib/libc.so.6");
    Path addr2line = Tools.require("riscv64-linux-gnu-addr2line");
    assertThat(Command.of(addr2line, "-f", "-e", library, fault.group(1)).run().stdout())
        .startsWith("strlen\n");
  }

  @Test
  void sizeOfADynamicProgramIsPartOfItsFile() throws Exception {
    assertThat(ProgramSize.loadedBytes(hello)).isGreaterThan(0);
    assertThat(ProgramSize.loadedBytes(hello)).isLessThan(Files.size(hello));
  }

  private Path buildWithLibrary(String mark, String... linking) throws Exception {
    Path libraries = Files.createDirectory(folder.resolve("libraries"));
    build("marks.c", libraries, "-shared", "-fPIC", "-DLIBRARY", mark);
    Stream<String> importing = Stream.of("-DIMPORT", "-L" + libraries, "-l:marks");
    return build(
        "marks.c", folder, Stream.concat(importing, Stream.of(linking)).toArray(String[]::new));
  }

  private static Path build(String name, Path folder, String... flags) {
    return RiscV.compileDynamic(Guests.source("guests/dynamic/" + name), folder, flags);
  }

  private static GuestRun guest(Path program, String... arguments) {
    return new GuestRun(program, arguments).sysroot(RiscV.sysroot());
  }

  private static String refusalOf(GuestRun run) {
    return assertThrows(BadInputException.class, run::load).getMessage();
  }

  private static String usualFix() {
    return "run it with --sysroot " + RiscV.sysroot() + ", or link it with -static";
  }
}
