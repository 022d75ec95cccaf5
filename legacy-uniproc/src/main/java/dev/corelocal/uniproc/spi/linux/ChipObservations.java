package dev.corelocal.uniproc.spi.linux;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Notes what a guest learns of the chip. It watches calls, and serves none. */
final class ChipObservations implements CallGroup {
  private static final long TIME_CSR_FREQ = 8;
  private static final int PROBE_PAIR_BYTES = 16;

  /** Linux has fewer keys, so no program has a reason to ask for more at once. */
  private static final int MOST_PROBED_KEYS = 64;

  private static final String SYSTEM = "/sys/devices/system/";

  private static final Set<String> COMMON_FOLDERS =
      Set.of("cpu", "cpu0", "cache", "cpufreq", "node", "node0");

  private final Set<ChipFeature> observed = EnumSet.noneOf(ChipFeature.class);
  private final UserMemory memory;
  private final boolean isDynamic;

  ChipObservations(UserMemory memory, boolean isDynamic) {
    this.memory = memory;
    this.isDynamic = isDynamic;
    if (isDynamic) {
      note(ChipFeature.OFFERED_CACHES);
    }
  }

  Set<ChipFeature> observed() {
    return Collections.unmodifiableSet(EnumSet.copyOf(observed));
  }

  void note(ChipFeature feature) {
    observed.add(feature);
  }

  @Override
  public long serve(SystemCall call) {
    switch (call.name()) {
      case "sched_getaffinity", "sched_setaffinity" -> note(ChipFeature.CPUS);
      case "sysinfo" -> note(ChipFeature.MEMORY);
      case "sched_rr_get_interval" -> note(ChipFeature.CLOCK);
      case "riscv_hwprobe" -> noteProbe(call);
      default -> {
        if (SystemCalls.readsClock(call.name())) {
          note(ChipFeature.CLOCK);
        }
      }
    }
    return call.decline();
  }

  private void noteProbe(SystemCall call) {
    if (call.word(3) != 0) {
      note(ChipFeature.CPUS);
    }
    int bytes = PROBE_PAIR_BYTES * (int) Math.max(0, Math.min(call.word(1), MOST_PROBED_KEYS));
    int readableBytes = memory.accessibleBytes(call.word(0), bytes, Page.READ);
    for (int offset = 0; offset + Long.BYTES <= readableBytes; offset += PROBE_PAIR_BYTES) {
      if (memory.readLong(call.word(0) + offset) == TIME_CSR_FREQ) {
        note(ChipFeature.CLOCK);
      }
    }
  }

  /** Notes that the guest has come to a path in {@code /proc} or {@code /sys}. */
  void noteLookUp(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    if (path.startsWith(SYSTEM)) {
      noteSystemFile(path, name);
      return;
    }
    switch (name) {
      case "cpuinfo", "status" -> note(ChipFeature.CPUS);
      case "meminfo" -> note(ChipFeature.MEMORY);
      case "stat", "uptime" -> {
        note(ChipFeature.CLOCK);
        if (path.equals("/proc/" + name)) {
          note(ChipFeature.CPUS);
        }
      }
      case "auxv" -> {
        if (isDynamic) {
          note(ChipFeature.CACHES);
        }
      }
      default -> {}
    }
  }

  /** Every chip has the folders that lead to the first CPU, so passing them tells nothing. */
  private void noteSystemFile(String path, String name) {
    if (path.contains("/cache/")) {
      note(ChipFeature.CACHES);
    } else if (path.contains("/cpufreq/")) {
      note(ChipFeature.CLOCK);
    } else if (name.equals("meminfo")) {
      note(ChipFeature.MEMORY);
    } else if (!COMMON_FOLDERS.contains(name)) {
      note(ChipFeature.CPUS);
    }
    if (name.startsWith("shared_cpu")) {
      note(ChipFeature.CPUS);
    }
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeAll(observed, out::writeEnum);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> note(in.readEnum(ChipFeature.class)));
  }
}
