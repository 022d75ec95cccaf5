package dev.corelocal.uniproc.internal.linux.machine;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.internal.RunMode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** QEMU 7.2 lacks the call, so the answers are from Linux's hwprobe.rst and asm/hwprobe.h. */
class HardwareProbeTest {
  /**
   * FD, C, Zba, Zbb, Zbs, Zfh, Zfhmin, Zihintntl, Zfa, Zicond, Zihintpause, Zca, Zcb, Zcd, Zicntr,
   * Zaamo and Zalrsc.
   */
  private static final long EXTENSIONS =
      IntStream.of(0, 1, 3, 4, 5, 27, 28, 29, 32, 35, 36, 43, 44, 45, 50, 56, 57)
          .mapToLong(bit -> 1L << bit)
          .sum();

  @Test
  void answersEveryKeyFlagAndMistakeAsLinuxDoes(@TempDir Path folder) {
    Path program = Guests.compile("guests/probe.c", folder);

    assertThat(RunMode.FUNCTIONAL.run(program, folder, "").stdout())
        .isEqualTo(
            """
            hwcap 112d, error 0
            -1=0 0=0 1=0 2=0 3=1 4=%x 5=3 6=0 7=3fffffffff 8=%x 9=3 10=4 \
            11=0 12=0 13=0 14=0 15=0 16=0 -1=0
            sets: 0 0 0 22 22
            flags: 22 22
            addresses: 0 14 14 14
            no set: 22 22
            zbb on any: error 0, key 4, cpus 1
            zbb on some: error 0, key 4, cpus 1
            zbb on offline: error 0, key 4, cpus 0
            zbb and v: error 0, key 4, cpus 0
            fast: error 0, key 9, cpus 1
            emulated: error 0, key 9, cpus 0
            unknown: error 0, key -1, cpus 0
            """
                .formatted(EXTENSIONS, RunMode.CLOCK_HERTZ));
  }
}
