package eventsim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A direct-mapped, inclusive cache. A miss to a line that is on its way joins that line's MSHR. */
final class L2 {
  private static final int LATENCY_CYCLES = 10;
  private static final int DRAM_CYCLES = 100;

  private final long[] lines;
  private final List<Core> above = new ArrayList<>();
  private final Map<Long, List<Core>> mshrs = new HashMap<>();

  private L2(int sizeBytes) {
    lines = new long[sizeBytes / 64];
  }

  static L2 create(int sizeBytes) {
    return new L2(sizeBytes);
  }

  void attach(Core core) {
    above.add(core);
  }

  void read(Core core, long line) {
    if (lines[set(line)] == line) {
      core.respond(line, core.cycle + LATENCY_CYCLES);
      return;
    }
    if (!mshrs.containsKey(line)) {
      mshrs.put(line, new ArrayList<>());
      core.schedule(core.cycle + DRAM_CYCLES, () -> fill(line, core.cycle));
    }
    mshrs.get(line).add(core);
  }

  private void fill(long line, long now) {
    long victim = lines[set(line)];
    lines[set(line)] = line;
    if (victim != 0) {
      for (Core core : above) {
        core.invalidate(victim);
      }
    }
    for (Core waiter : mshrs.remove(line)) {
      waiter.respond(line, now + LATENCY_CYCLES);
    }
  }

  private int set(long line) {
    return (int) (line % lines.length);
  }
}
