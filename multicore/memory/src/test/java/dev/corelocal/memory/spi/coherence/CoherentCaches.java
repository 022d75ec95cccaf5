package dev.corelocal.memory.spi.coherence;

import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L1Tags;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Data caches on one directory, with no pipelines and no engine. */
final class CoherentCaches {
  final Directory directory;
  final int blockBytes;
  long now;

  private final L2Cache l2;
  private final Core[] cores;

  final class Core implements L2Link, DirectoryLink {
    final MshrFile misses;
    final L1Cache cache;
    private final int id;
    private final Queue<Long> answers = new ArrayDeque<>();
    private MesiController controller;

    Core(int id, Machine machine) {
      this.id = id;
      misses = new MshrFile(machine, this);
      cache = L1Cache.forData(machine, misses);
    }

    void join() {
      controller = MesiController.install(cache, this);
    }

    int startLoad(long address) {
      return cache.read(address, 0, now);
    }

    int startStore(long address) {
      return cache.write(address, 0, now);
    }

    /** Loads, lets the caches settle, and returns the cycles that it took. */
    long load(long address) {
      startLoad(address);
      return settle();
    }

    long store(long address) {
      startStore(address);
      return settle();
    }

    /** Returns what the tags let the cache do at an address without a miss. */
    Permission permissionAt(long address) {
      L1Tags lines = cache.parts().lines();
      int place = lines.peek(cache.lineOf(address));
      if (place == L1Tags.ABSENT) {
        return Permission.NONE;
      }
      return lines.state(place) == L1Cache.READ_ONLY ? Permission.READ : Permission.WRITE;
    }

    long count(String name) {
      Counters counters = new Counters();
      cache.report(counters);
      misses.report(counters);
      return counters.get(name);
    }

    @Override
    public int blockBytes() {
      return blockBytes;
    }

    @Override
    public void read(long address, long pc, long now) {
      answers.add(l2.read(id, address, pc, now));
    }

    @Override
    public void request(CoherenceRequest request, long address, long pc, long now) {
      answers.add(directory.serve(id, request, address, pc, now));
    }

    @Override
    public void writeBack(long address, long now) {
      l2.writeBack(id, address, now);
    }

    @Override
    public void release(long address, long now) {
      directory.release(id, address);
    }

    @Override
    public long collect() {
      return answers.remove();
    }
  }

  /** Builds caches that have not joined the directory. The first machine gives the L2. */
  CoherentCaches(List<Machine> machines) {
    blockBytes = machines.stream().mapToInt(it -> it.get(Parameter.L1D_LINE)).max().orElseThrow();
    l2 = L2Cache.of(machines.get(0), machines.size());
    directory = new Directory(machines.get(0), l2, blockBytes);
    cores = new Core[machines.size()];
    Arrays.setAll(cores, id -> new Core(id, machines.get(id)));
  }

  /** Returns the default machine with some {@code KEY=VALUE} settings. */
  static Machine machineWith(String... assignments) {
    Map<String, String> settings = new HashMap<>();
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    return Machine.of(Preset.MODERN, settings);
  }

  CoherentCaches joined() {
    cores().forEach(Core::join);
    return this;
  }

  List<Core> cores() {
    return List.of(cores);
  }

  /** Begins the next cycle, as a core's step does. */
  void tick() {
    now++;
    for (Core core : cores) {
      if (now >= core.misses.nextEventCycle()) {
        for (int mshr = core.misses.takeArrival(now);
            mshr != MshrFile.NONE;
            mshr = core.misses.takeArrival(now)) {
          core.cache.fill(mshr, now);
        }
      }
    }
  }

  void deliverInvalidations() {
    directory.deliverInvalidations(
        (core, address, remaining) -> cores[core].controller.restrict(address, remaining));
    directory.clearInvalidations();
  }

  /** Waits for every miss, and returns the cycles that this took. */
  long drain() {
    long start = now;
    while (!Arrays.stream(cores).allMatch(core -> core.misses.isEmpty())) {
      tick();
    }
    return now - start;
  }

  /**
   * As {@link #drain}, then delivers invalidations, and lets write-backs and grace periods pass.
   */
  long settle() {
    long cycles = drain();
    deliverInvalidations();
    for (int idle = 0; idle < 2 * MesiController.GRACE_CYCLES; idle++) {
      tick();
    }
    return cycles;
  }
}
