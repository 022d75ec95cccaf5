package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.linux.ResumableRun.Workload;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stream of a saved process as a stored format, and what is said when it cannot be used. */
class SavedStreamTest {
  private static final int MUTATIONS = Integer.getInteger("mutations", 60);

  @TempDir static Path folder;
  private static Workload workload;
  private static byte[] saved;
  private static String restOfOutput;

  @BeforeAll
  static void save() throws IOException {
    workload = Workload.usingAllState(folder, "own folder unchanged");
    try (ResumableRun run = ResumableRun.start(workload, folder)) {
      run.runUntil("ready");
      saved = run.save();
      restOfOutput = run.finish().output().substring("ready\n".length());
    }
  }

  /** The sample is this class's {@code saved}, compressed. It must never be made again. */
  @Test
  void sampleOfVersionOneRunsToItsEnd() throws IOException {
    byte[] sample;
    try (var in = new GZIPInputStream(Files.newInputStream(Guests.source("saved/version1.gz")))) {
      sample = in.readAllBytes();
    }

    String expected = Files.readString(Guests.source("saved/version1.txt"));
    byte[] upgraded;
    try (ResumableRun run = ResumableRun.restore(workload, ResumableRun.newHome(folder), sample)) {
      upgraded = run.save();
      assertThat(run.finish().output()).isEqualTo(expected);
    }
    try (ResumableRun run =
        ResumableRun.restore(workload, ResumableRun.newHome(folder), upgraded)) {
      assertThat(Arrays.mismatch(run.save(), upgraded)).isEqualTo(-1);
      assertThat(run.finish().output()).isEqualTo(expected);
    }
  }

  @Test
  void restoreLeavesWhatFollowsInTheStream() throws IOException {
    var in = new ByteArrayInputStream(Arrays.copyOf(saved, saved.length + 5));

    try (ResumableRun run = ResumableRun.restore(workload, ResumableRun.newHome(folder), in)) {
      assertThat(in.available()).isEqualTo(5);
      assertThat(run.finish().output()).isEqualTo(restOfOutput);
    }
  }

  @Test
  void streamNamesNoFolderOfTheHosts() {
    String text = new String(saved, UTF_8);

    assertThat(text).doesNotContain(folder.getFileName().toString());
    assertThat(text).doesNotContain("corelocal-guest");
  }

  @Test
  void pagesOfZeroesTakeTwoBytesEachAndStayResident() throws IOException {
    try (ResumableRun run = ResumableRun.restore(workload, ResumableRun.newHome(folder), saved)) {
      AddressSpace space = (AddressSpace) run.process.memory();
      int pages = 1000;
      long start = 1L << 32;
      space.map(start, start + (1L << 34), Page.READ | Page.WRITE);
      for (int i = 0; i < pages; i++) {
        space.populate(start + (long) i * Page.BYTES, /* writes= */ true);
      }

      assertThat(run.save().length - saved.length).isLessThan(2 * pages + 40);
      try (ResumableRun restored = run.resume()) {
        assertThat(((AddressSpace) restored.process.memory()).residentBytes())
            .isEqualTo(space.residentBytes());
      }
      Machine small = Machines.modern("guest.memory=1MiB");
      assertThat(assertThrows(BadInputException.class, () -> run.resume(small, Platform.ALONE)))
          .hasMessageThat()
          .contains("raise guest.memory");
    }
  }

  @Test
  void streamThatIsCutShortIsBadInput() throws IOException {
    Path home = ResumableRun.newHome(folder);

    for (int length : new Random(1).ints(MUTATIONS / 4, 0, saved.length).toArray()) {
      assertThat(refusalOf(workload, home, Arrays.copyOf(saved, length)))
          .contains("it ends too soon");
    }
  }

  /** Most bytes are the guest's own, and any value is valid for those. */
  @Test
  void changedByteIsBadInputOrAnotherProcess() throws IOException {
    Random random = new Random(1);
    int[] places =
        IntStream.range(1, saved.length - 1)
            .filter(i -> (saved[i - 1] | saved[i] | saved[i + 1]) != 0)
            .toArray();
    int refused = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] changed = saved.clone();
      changed[places[random.nextInt(places.length)]] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      try {
        ResumableRun.restore(workload, ResumableRun.newHome(folder), changed).close();
      } catch (BadInputException expected) {
        refused++;
      }
    }

    assertThat(refused).isGreaterThan(0);
  }

  @Test
  void laterVersionIsNamed() throws IOException {
    byte[] later = saved.clone();
    later[0] = (byte) (later[0] + 2);

    assertThat(refusalOf(workload, ResumableRun.newHome(folder), later))
        .contains("format version 3, and this release reads up to 2");
  }

  @Test
  void mappedFileThatHasChangedOrGoneIsNamed() throws IOException {
    Path home = ResumableRun.newHome(folder);
    Path file = home.resolve("a");

    Files.writeString(file, "short");
    assertThat(refusalOf(workload, home, saved))
        .contains(file + ", which had 12000 bytes and now has 5");
    Files.delete(file);
    assertThat(refusalOf(workload, home, saved)).contains(file + ", which has gone");
  }

  @Test
  void inputThatIsShorterThanWhatWasReadIsNamed() throws IOException {
    assertThat(refusalOf(workload.withInput("pi"), ResumableRun.newHome(folder), saved))
        .contains("has read 3 bytes of its standard input");
  }

  @Test
  void inputThatWasReadToItsEndIsNotNeededAgain() throws IOException {
    try (ResumableRun run = ResumableRun.start(workload, folder)) {
      run.runUntil("take(0, 99)");
      try (ResumableRun restored =
          ResumableRun.restore(workload.withInput(""), run.copyOfHome(), run.save())) {
        assertThat(restOfOutput).endsWith(restored.finish().output());
        assertThat(restored.process.exitStatus()).isEqualTo(7);
      }
    }
  }

  @Test
  void processThatHasEndedCannotBeSaved() throws IOException {
    try (ResumableRun run = ResumableRun.start(workload, folder)) {
      run.finish();

      assertThrows(IllegalStateException.class, run::save);
    }
  }

  private static String refusalOf(Workload given, Path home, byte[] bytes) {
    return assertThrows(BadInputException.class, () -> ResumableRun.restore(given, home, bytes))
        .getMessage();
  }
}
