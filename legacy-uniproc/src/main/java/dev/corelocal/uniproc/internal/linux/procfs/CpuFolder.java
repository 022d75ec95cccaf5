package dev.corelocal.uniproc.internal.linux.procfs;

import static dev.corelocal.uniproc.internal.linux.procfs.Formats.kibibytes;

import dev.corelocal.uniproc.internal.linux.machine.CacheGeometry;
import dev.corelocal.uniproc.internal.linux.machine.GuestMachine;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.BitSet;

/** One CPU's folder in {@code /sys/devices/system/cpu}: its place, its caches and its clock. */
final class CpuFolder {
  private static final int HERTZ_PER_KILOHERTZ = 1000;

  private final GuestMachine machine;
  private final int cpu;

  CpuFolder(GuestMachine machine, int cpu) {
    this.machine = machine;
    this.cpu = cpu;
  }

  SyntheticFolder build() {
    return new SyntheticFolder()
        .line("online", 1)
        .link("node0", "../../node/node0")
        .folder("topology", this::topology)
        .folder("cache", this::caches)
        .folder("cpufreq", this::frequencies);
  }

  private SyntheticFolder topology() {
    SyntheticFolder topology =
        new SyntheticFolder().line("core_id", machine.coreOf(cpu)).line("physical_package_id", 0);
    addSet(topology, "thread_siblings", "thread_siblings_list", machine.siblingsOf(cpu));
    addSet(topology, "core_cpus", "core_cpus_list", machine.siblingsOf(cpu));
    addSet(topology, "core_siblings", "core_siblings_list", machine.cpus());
    addSet(topology, "package_cpus", "package_cpus_list", machine.cpus());
    return topology;
  }

  private SyntheticFolder caches() {
    Machine parameters = machine.parameters();
    BitSet core = machine.siblingsOf(cpu);
    BitSet l2Users = parameters.isTrue(Parameter.L2_PRIVATE) ? core : machine.cpus();
    SyntheticFolder caches =
        new SyntheticFolder()
            .folder("index0", cache(1, "Data", CacheGeometry.l1d(parameters), core))
            .folder("index1", cache(1, "Instruction", CacheGeometry.l1i(parameters), core))
            .folder("index2", cache(2, "Unified", CacheGeometry.l2(parameters), l2Users));
    return parameters.hasL3()
        ? caches.folder("index3", cache(3, "Unified", CacheGeometry.l3(parameters), machine.cpus()))
        : caches;
  }

  private SyntheticFolder cache(int level, String type, CacheGeometry geometry, BitSet users) {
    SyntheticFolder cache =
        new SyntheticFolder()
            .line("id", users.nextSetBit(0))
            .line("level", level)
            .line("type", type)
            .line("size", kibibytes(geometry.sizeBytes()) + "K")
            .line("ways_of_associativity", geometry.ways())
            .line("coherency_line_size", geometry.lineBytes())
            .line("number_of_sets", geometry.sets());
    addSet(cache, "shared_cpu_map", "shared_cpu_list", users);
    return cache;
  }

  /** These give the configured clock, by which the guest's time passes. */
  private SyntheticFolder frequencies() {
    long kilohertz = machine.parameters().getLong(Parameter.CORE_FREQUENCY) / HERTZ_PER_KILOHERTZ;
    return new SyntheticFolder()
        .line("cpuinfo_min_freq", kilohertz)
        .line("cpuinfo_max_freq", kilohertz)
        .line("scaling_cur_freq", kilohertz)
        .line("scaling_governor", "performance");
  }

  private void addSet(SyntheticFolder folder, String maskName, String listName, BitSet cpus) {
    folder.file(maskName, () -> Formats.cpuMask(cpus, machine.cpuCount()) + "\n");
    folder.file(listName, () -> Formats.cpuList(cpus) + "\n");
  }
}
