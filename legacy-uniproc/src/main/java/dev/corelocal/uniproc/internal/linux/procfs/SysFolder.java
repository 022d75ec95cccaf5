package dev.corelocal.uniproc.internal.linux.procfs;

import static dev.corelocal.uniproc.internal.linux.procfs.Formats.cpuList;
import static dev.corelocal.uniproc.internal.linux.procfs.Formats.cpuMask;
import static dev.corelocal.uniproc.internal.linux.procfs.Formats.format;
import static dev.corelocal.uniproc.internal.linux.procfs.Formats.kibibytes;

import dev.corelocal.uniproc.internal.linux.machine.GuestMachine;

/** {@code /sys}: the CPUs, the one memory node, and the absence of huge pages. */
final class SysFolder {
  static final long HUGE_PAGE_BYTES = 2 << 20;

  private static final int LOCAL_DISTANCE = 10;

  private final ProcessView process;
  private final GuestMachine machine;

  SysFolder(ProcessView process) {
    this.process = process;
    machine = process.machine();
  }

  SyntheticFolder build() {
    SyntheticFolder system = new SyntheticFolder().folder("cpu", cpus()).folder("node", nodes());
    SyntheticFolder hugePages =
        new SyntheticFolder()
            .line("enabled", "always madvise [never]")
            .line("defrag", "always defer defer+madvise madvise [never]")
            .line("hpage_pmd_size", HUGE_PAGE_BYTES);
    SyntheticFolder memory =
        new SyntheticFolder()
            .folder("transparent_hugepage", hugePages)
            .folder("hugepages", new SyntheticFolder());
    return new SyntheticFolder()
        .folder("devices", new SyntheticFolder().folder("system", system))
        .folder("kernel", new SyntheticFolder().folder("mm", memory));
  }

  private SyntheticFolder cpus() {
    String all = cpuList(machine.cpus());
    boolean hasSmt = machine.coreCount() < machine.cpuCount();
    SyntheticFolder cpus =
        new SyntheticFolder()
            .line("online", all)
            .line("possible", all)
            .line("present", all)
            .line("offline", "")
            .line("isolated", "")
            .line("kernel_max", machine.cpuCount() - 1)
            .folder("smt", new SyntheticFolder().line("active", hasSmt ? 1 : 0));
    for (int cpu = 0; cpu < machine.cpuCount(); cpu++) {
      cpus.folder("cpu" + cpu, new CpuFolder(machine, cpu)::build);
    }
    return cpus;
  }

  private SyntheticFolder nodes() {
    SyntheticFolder node =
        new SyntheticFolder()
            .line("cpulist", cpuList(machine.cpus()))
            .line("cpumap", cpuMask(machine.cpus(), machine.cpuCount()))
            .line("distance", LOCAL_DISTANCE)
            .file("meminfo", this::nodeMeminfo);
    for (int cpu = 0; cpu < machine.cpuCount(); cpu++) {
      node.link("cpu" + cpu, "../../cpu/cpu" + cpu);
    }
    return new SyntheticFolder()
        .line("online", 0)
        .line("possible", 0)
        .line("has_cpu", 0)
        .line("has_memory", 0)
        .line("has_normal_memory", 0)
        .folder("node0", node);
  }

  private String nodeMeminfo() {
    return sizeLine("MemTotal", machine.memoryBytes())
        + sizeLine("MemFree", process.freeBytes())
        + sizeLine("MemUsed", process.space().residentBytes());
  }

  private static String sizeLine(String name, long bytes) {
    return format("Node 0 %-16s%8d kB\n", name + ":", kibibytes(bytes));
  }
}
