package dev.corelocal.uniproc.internal.linux.procfs;

import static dev.corelocal.uniproc.internal.linux.procfs.Formats.format;
import static dev.corelocal.uniproc.internal.linux.procfs.Formats.kibibytes;

import dev.corelocal.uniproc.internal.isa.Extensions;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.vfs.Descriptors;
import java.util.Collections;

/** {@code /proc}, for a machine that started with the guest and runs nothing else. */
final class ProcFolder {
  private final ProcessView process;
  private final int cpuCount;

  ProcFolder(ProcessView process) {
    this.process = process;
    cpuCount = process.machine().cpuCount();
  }

  SyntheticFolder build() {
    String id = Integer.toString(Identity.PROCESS);
    return new SyntheticFolder()
        .file("cpuinfo", this::cpuinfo)
        .file("meminfo", this::meminfo)
        .file("stat", this::stat)
        .file("uptime", this::uptime)
        .file("loadavg", this::loadavg)
        .line(
            "version",
            format("%s version %s %s", Identity.SYSTEM, Identity.RELEASE, Identity.VERSION))
        .line("cmdline", "")
        .line("filesystems", "nodev\tproc\nnodev\tsysfs\nnodev\ttmpfs")
        .link("mounts", "self/mounts")
        .link("self", id)
        .folder(id, new ProcessFolder(process).build())
        .folder("sys", settings());
  }

  private static SyntheticFolder settings() {
    SyntheticFolder kernel =
        new SyntheticFolder()
            .line("ostype", Identity.SYSTEM)
            .line("hostname", Identity.HOST)
            .line("osrelease", Identity.RELEASE)
            .line("version", Identity.VERSION)
            .line("arch", Identity.ARCHITECTURE)
            .line("domainname", Identity.DOMAIN)
            .line("threads-max", Identity.MOST_THREADS)
            .line("pid_max", 1 << 22)
            .line("ngroups_max", 1 << 16)
            .line("numa_balancing", 0)
            .line("randomize_va_space", 0);
    SyntheticFolder vm =
        new SyntheticFolder()
            // Any mapping is granted, since only the pages that are written count.
            .line("overcommit_memory", 1)
            .line("overcommit_ratio", 50)
            .line("max_map_count", Integer.MAX_VALUE)
            .line("mmap_min_addr", 0)
            .line("nr_hugepages", 0)
            .line("swappiness", 0);
    SyntheticFolder fs =
        new SyntheticFolder()
            .line("nr_open", Descriptors.HIGHEST_LIMIT)
            .line("file-max", Long.MAX_VALUE);
    return new SyntheticFolder().folder("kernel", kernel).folder("vm", vm).folder("fs", fs);
  }

  private String cpuinfo() {
    StringBuilder text = new StringBuilder();
    String isa = Extensions.isaString();
    for (int cpu = 0; cpu < cpuCount; cpu++) {
      text.append(format("processor\t: %d\nhart\t\t: %d\nisa\t\t: %s\n", cpu, cpu, isa));
      text.append("mmu\t\t: sv39\nmvendorid\t: 0x0\nmarchid\t\t: 0x0\nmimpid\t\t: 0x0\n\n");
    }
    return text.toString();
  }

  private String meminfo() {
    return sizeLine("MemTotal", process.machine().memoryBytes())
        + sizeLine("MemFree", process.freeBytes())
        + sizeLine("MemAvailable", process.freeBytes())
        + sizeLine("Buffers", 0)
        + sizeLine("Cached", 0)
        + sizeLine("SwapCached", 0)
        + sizeLine("Active", process.space().residentBytes())
        + sizeLine("Inactive", 0)
        + sizeLine("SwapTotal", 0)
        + sizeLine("SwapFree", 0)
        + sizeLine("Shmem", 0)
        + sizeLine("SReclaimable", 0)
        + "HugePages_Total:       0\nHugePages_Free:        0\n"
        + sizeLine("Hugepagesize", SysFolder.HUGE_PAGE_BYTES);
  }

  private static String sizeLine(String name, long bytes) {
    return format("%-16s%8d kB\n", name + ":", kibibytes(bytes));
  }

  /** Processor time is not kept for each CPU, so it fills them in order. */
  private String stat() {
    long busy = process.processorTicks();
    long elapsed = process.uptimeTicks();
    StringBuilder text = new StringBuilder(timesLine("cpu ", busy, idleTicks()));
    for (int cpu = 0; cpu < cpuCount; cpu++) {
      long user = Math.max(0, Math.min(busy - cpu * elapsed, elapsed));
      text.append(timesLine("cpu" + cpu, user, elapsed - user));
    }
    int threads = process.activity().threadIds().size();
    return text
        + format("intr 0\nctxt 0\nbtime %d\n", Identity.EPOCH_SECONDS)
        + format("processes %d\nprocs_running 1\nprocs_blocked 0\n", threads);
  }

  private static String timesLine(String name, long userTicks, long idleTicks) {
    return format("%s %d 0 0 %d 0 0 0 0 0 0\n", name, userTicks, idleTicks);
  }

  private String uptime() {
    return seconds(process.uptimeTicks()) + " " + seconds(idleTicks()) + "\n";
  }

  private long idleTicks() {
    return Math.max(0, cpuCount * process.uptimeTicks() - process.processorTicks());
  }

  private static String seconds(long ticks) {
    return format("%d.%02d", ticks / Identity.TICKS_PER_SECOND, ticks % Identity.TICKS_PER_SECOND);
  }

  private String loadavg() {
    var threads = process.activity().threadIds();
    return format("0.00 0.00 0.00 1/%d %d\n", threads.size(), Collections.max(threads));
  }
}
