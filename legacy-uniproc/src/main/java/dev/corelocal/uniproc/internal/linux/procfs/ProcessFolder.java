package dev.corelocal.uniproc.internal.linux.procfs;

import static dev.corelocal.uniproc.internal.linux.procfs.Formats.format;
import static dev.corelocal.uniproc.internal.linux.procfs.Formats.kibibytes;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import dev.corelocal.uniproc.internal.linux.machine.GuestMachine;
import dev.corelocal.uniproc.internal.linux.machine.Resource;
import dev.corelocal.uniproc.internal.linux.machine.ResourceLimits;
import dev.corelocal.uniproc.internal.linux.machine.ResourceLimits.Limit;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.program.Program;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** {@code /proc/self}, but for the links to its files, which the file system adds. */
final class ProcessFolder {
  private static final int STAT_FIELDS = 52;
  private static final int SIGCHLD = 17;
  private static final int DEFAULT_PRIORITY = 20;

  private static final String MOUNTS =
      """
      rootfs / rootfs rw 0 0
      proc /proc proc ro 0 0
      sysfs /sys sysfs ro 0 0
      tmpfs /tmp tmpfs rw 0 0
      """;

  private static final String MOUNT_INFO =
      """
      1 1 0:1 / / rw - rootfs rootfs rw
      2 1 0:2 / /proc ro - proc proc ro
      3 1 0:3 / /sys ro - sysfs sysfs ro
      4 1 0:4 / /tmp rw - tmpfs tmpfs rw
      """;

  private final ProcessView process;

  ProcessFolder(ProcessView process) {
    this.process = process;
  }

  SyntheticFolder build() {
    return folderOf(Identity.PROCESS).folder("task", this::tasks);
  }

  private SyntheticFolder tasks() {
    SyntheticFolder tasks = new SyntheticFolder();
    for (int thread : process.activity().threadIds()) {
      tasks.folder(Integer.toString(thread), () -> folderOf(thread));
    }
    return tasks;
  }

  private SyntheticFolder folderOf(int thread) {
    Program program = process.program();
    return new SyntheticFolder()
        .file("auxv", this::auxv)
        .line("cgroup", "0::/")
        .file(
            "cmdline", () -> terminated(List.of(program.name())) + terminated(program.arguments()))
        .file("comm", () -> nameOf(thread) + "\n")
        .line("cpuset", "/")
        .file("environ", () -> terminated(program.environment()))
        .file("limits", this::limits)
        .file("maps", () -> new MemoryMap(process).text())
        .file("mountinfo", () -> MOUNT_INFO)
        .file("mounts", () -> MOUNTS)
        .file("stat", () -> stat(thread))
        .file("statm", this::statm)
        .file("status", () -> status(thread));
  }

  private String nameOf(int thread) {
    return process.activity().threadName(thread);
  }

  private static String terminated(List<String> strings) {
    return strings.stream().map(string -> PathBytes.of(string) + '\0').collect(joining());
  }

  private String auxv() {
    List<Long> words = process.image().auxiliaryVector();
    byte[] bytes = new byte[words.size() * Long.BYTES];
    words.forEach(ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN)::putLong);
    return new String(bytes, ISO_8859_1);
  }

  private String limits() {
    String row = "%-25s %-20s %-20s %-10s\n";
    StringBuilder text =
        new StringBuilder(format(row, "Limit", "Soft Limit", "Hard Limit", "Units"));
    for (Resource resource : Resource.values()) {
      Limit limit = process.limits().get(resource);
      text.append(
          format(row, resource.title(), shown(limit.soft()), shown(limit.hard()), resource.unit()));
    }
    return text.toString();
  }

  private static String shown(long limit) {
    return limit == ResourceLimits.UNLIMITED ? "unlimited" : Long.toUnsignedString(limit);
  }

  /** The fields have the numbers that they have in proc(5). */
  private String stat(int thread) {
    Object[] fields = new Object[STAT_FIELDS + 1];
    Arrays.fill(fields, 0);
    fields[1] = thread;
    fields[2] = "(" + nameOf(thread) + ")";
    fields[3] = "R";
    fields[4] = Identity.PARENT_PROCESS;
    fields[5] = Identity.PROCESS;
    fields[6] = Identity.PROCESS;
    fields[8] = -1;
    fields[14] = process.processorTicks();
    fields[18] = DEFAULT_PRIORITY;
    fields[20] = process.activity().threadIds().size();
    fields[23] = new MemoryMap(process).totalBytes();
    fields[24] = process.space().residentBytes() / Page.BYTES;
    fields[25] = Long.toUnsignedString(process.limits().get(Resource.RSS).soft());
    fields[28] = process.image().stackPointer();
    fields[38] = SIGCHLD;
    fields[47] = process.image().heapStart();
    return Arrays.stream(fields).skip(1).map(String::valueOf).collect(joining(" ", "", "\n"));
  }

  private String statm() {
    MemoryMap map = new MemoryMap(process);
    return format(
        "%d %d 0 %d 0 %d 0\n",
        map.totalBytes() / Page.BYTES,
        process.space().residentBytes() / Page.BYTES,
        map.codeBytes() / Page.BYTES,
        (map.dataBytes() + map.stackBytes()) / Page.BYTES);
  }

  private String status(int thread) {
    MemoryMap map = new MemoryMap(process);
    GuestMachine machine = process.machine();
    BitSet allowed = process.activity().affinity(thread);
    String users = ("\t" + Identity.USER).repeat(4);
    return format("Name:\t%s\nState:\tR (running)\nTgid:\t%d\n", nameOf(thread), Identity.PROCESS)
        + format("Pid:\t%d\nPPid:\t%d\nTracerPid:\t0\n", thread, Identity.PARENT_PROCESS)
        + format("Uid:%s\nGid:%s\nGroups:\t\n", users, users)
        + sizeLine("VmPeak", map.totalBytes())
        + sizeLine("VmSize", map.totalBytes())
        + sizeLine("VmHWM", process.space().residentBytes())
        + sizeLine("VmRSS", process.space().residentBytes())
        + sizeLine("VmData", map.dataBytes())
        + sizeLine("VmStk", map.stackBytes())
        + sizeLine("VmExe", map.codeBytes())
        + sizeLine("VmSwap", 0)
        + format("Threads:\t%d\n", process.activity().threadIds().size())
        + format("Cpus_allowed:\t%s\n", Formats.cpuMask(allowed, machine.cpuCount()))
        + format("Cpus_allowed_list:\t%s\n", Formats.cpuList(allowed))
        + "Mems_allowed:\t00000000,00000001\nMems_allowed_list:\t0\n";
  }

  private static String sizeLine(String name, long bytes) {
    return format("%s:\t%8d kB\n", name, kibibytes(bytes));
  }
}
