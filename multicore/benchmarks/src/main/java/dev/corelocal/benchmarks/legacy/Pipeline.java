package dev.corelocal.benchmarks.legacy;

import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;

/** The core as a whole: its clock, its instructions in flight and the order of its stages. */
@CoreLocal
final class Pipeline {
  static final int WIDTH = 4;

  /** A power of two, with room for the fetch queue and the reorder buffer. */
  private static final int RING_SIZE = 256;

  @CoreClock static long cycle;
  static int coreId;

  private static final Instruction[] ring = Instruction.array(RING_SIZE);

  private Pipeline() {}

  static void reset(int id, Traffic traffic) {
    coreId = id;
    Workload.generateProgram(id + 1, traffic);
    Rename.resetRegisters();
  }

  /** Simulates a cycle. Stages run last to first, so each sees what its producer left before. */
  static void step() {
    Commit.commit();
    Writeback.writeBack();
    Issue.issue();
    Dispatch.dispatch();
    Fetch.fetch();
  }

  /** Returns an instruction by its place in program order. */
  static Instruction inFlight(long sequenceNumber) {
    return ring[(int) sequenceNumber & (RING_SIZE - 1)];
  }

  static void printStatistics() {
    printStatistic("core", coreId);
    printStatistic("cycles", cycle);
    printStatistic("instructions", Commit.committed);
    printStatistic("branches", BranchPredictor.branches);
    printStatistic("mispredictions", BranchPredictor.mispredictions);
    printStatistic("dispatch_stalls", Dispatch.dispatchStalls);
    printStatistic("forwarded_loads", LoadStoreQueue.forwardedLoads);
    printStatistic("l2_accesses", Caches.l2Accesses);
    printStatistic("l2_cycles", Caches.l2Cycles);
    printStatistic("l2_checksum", Caches.l2Checksum);
  }

  private static void printStatistic(String name, long value) {
    System.out.println(name + " " + value);
  }
}
