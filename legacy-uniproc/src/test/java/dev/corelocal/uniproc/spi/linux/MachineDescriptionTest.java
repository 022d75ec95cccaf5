package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.spi.linux.GuestRun.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * QEMU shows a guest the host, and passes few of these calls on. So the expected values come from
 * the machine's keys, proc(5), the kernel's description of sysfs, and the calls' manual pages.
 */
class MachineDescriptionTest {
  private static final String CPUS = "sys/devices/system/cpu/";

  @TempDir static Path folder;
  private static Path program;

  @BeforeAll
  static void compile() {
    program = Guests.compile("guests/machine.c", folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "online                                    | 0-39",
        "cpu23/topology/core_id                    | 3",
        "cpu23/topology/thread_siblings_list       | 3,23",
        "cpu39/topology/thread_siblings            | 80,00080000",
        "cpu1/topology/package_cpus                | ff,ffffffff",
        "cpu1/cache/index0/size                    | 48K",
        "cpu1/cache/index0/number_of_sets          | 64",
        "cpu1/cache/index0/shared_cpu_list         | 1,21",
        "cpu1/cache/index1/type                    | Instruction",
        "cpu1/cache/index2/shared_cpu_list         | 0-39",
        "cpu1/cpufreq/cpuinfo_max_freq             | 2500000",
        "cpu1/node0/cpu2/node0/cpulist             | 0-39"
      })
  void sysDescribesTheChip(String path, String line) {
    assertThat(outputOf(CPUS + path)).isEqualTo(line + "\n");
  }

  @Test
  void sysDescribesPrivateL2sAndTheL3() {
    String cache = CPUS + "cpu1/cache/";
    GuestRun run =
        guest(
            program,
            cache + "index2/shared_cpu_list",
            cache + "index3/shared_cpu_list",
            cache + "index3/level",
            cache + "index3/size",
            cache + "index3/number_of_sets");

    run.set("core.threads=2", "l2.private=true", "l3.size=6MiB", "l3.assoc=12");

    assertThat(run.untimed().outcome().stdout()).isEqualTo("1,21\n0-39\n3\n6144K\n8192\n");
    assertThat(outputOf(CPUS + "cpu1/cache")).doesNotContain("index3");
  }

  @Test
  void libraryCountsTheCpusAndPages() {
    assertThat(outputOf("libc")).isEqualTo("40 40 262144\n");
  }

  @Test
  void procDescribesTheMachine() {
    assertThat(
            outputOf("proc/cpuinfo")
                .lines()
                .filter(line -> line.startsWith("isa\t\t: rv64imafdc"))
                .count())
        .isEqualTo(40);
    assertThat(outputOf("proc/meminfo")).startsWith("MemTotal:        1048576 kB\nMemFree: ");
    assertThat(outputOf("sleep", "proc/uptime")).isEqualTo("3.00 120.00\n");
    assertThat(outputOf("sleep", "proc/stat")).contains("\ncpu39 0 0 0 300 0 0 0 0 0 0\n");
  }

  @Test
  void procDescribesTheProcess() {
    assertThat(outputOf("proc/self/cmdline", "two words", "proc/self/environ"))
        .isEqualTo("machine|proc/self/cmdline|two words|proc/self/environ|NAME=value|");
    assertThat(outputOf("thread", "proc/self/task")).isEqualTo("1000 1001 ");
    assertThat(outputOf("thread", "proc/self/status")).contains("\nThreads:\t2\n");
    assertThat(outputOf("proc/self/stat")).matches("1000 \\(machine\\) R 999( -?\\d+){48}\n");
    assertThat(outputOf("proc/self/limits"))
        .containsMatch("Max stack size +8388608 +unlimited +bytes");
    assertThat(outputOf("thread", "rename", "proc/self/comm", "proc/self/task/1001/comm"))
        .isEqualTo("renamed\nmachine\n");
    assertThat(outputOf("auxv")).isEqualTo("14 of 14\n");
  }

  @Test
  void mapsNamesWhatIsMapped() {
    assertThat(outputOf("mappings"))
        .isEqualTo(
            """
            r-xp /guest/machine
            rw-p [heap]
            rw-p [stack]
            r--s /guest/mapped
            ---p none
            """);
  }

  @Test
  void dynamicProgramIsToldOfTheCaches(@TempDir Path other) {
    Path dynamic = RiscV.compileDynamic(Guests.source("guests/machine.c"), other);

    assertThat(guest(dynamic, "caches").sysroot(RiscV.sysroot()).untimed().outcome().stdout())
        .isEqualTo("49152 12 64 2097152\n");
    GuestRun withL3 = guest(dynamic, "l3").set("l2.private=true", "l3.size=6MiB", "l3.assoc=12");
    assertThat(withL3.sysroot(RiscV.sysroot()).untimed().outcome().stdout())
        .isEqualTo("6291456 0xc0040\n");
  }

  @Test
  void memoryCanBePlacedOnlyOnTheOneNode() {
    assertThat(outputOf("numa")).isEqualTo("ok EINVAL ok ok 3 1 0 EFAULT EINVAL ok EINVAL ");
  }

  @Test
  void getrandomChecksItsFlagsAndStopsAtAHole() {
    assertThat(outputOf("random")).isEqualTo("EINVAL EINVAL 4096");
  }

  @Test
  void limitIsEnforcedOrRefusedWithOneWarning() {
    Result result = guest(program, "limits").untimed();

    assertThat(result.outcome().stdout()).isEqualTo("ok ok ok EPERM ok EINVAL EINVAL ");
    assertThat(result.warnings())
        .containsExactly(
            "system call prlimit64: lowering RLIMIT_AS is not modelled; it returned EINVAL");
  }

  private static String outputOf(String... arguments) {
    Result result = guest(program, arguments).untimed();
    assertThat(result.warnings()).isEmpty();
    return result.outcome().stdout();
  }

  private static GuestRun guest(Path executable, String... arguments) {
    return new GuestRun(executable, arguments)
        .environment("NAME=value")
        .cpus(40)
        .set(
            "core.threads=2",
            "core.frequency=2.5GHz",
            "l1d.size=48KiB",
            "l1d.assoc=12",
            "guest.memory=1GiB");
  }
}
