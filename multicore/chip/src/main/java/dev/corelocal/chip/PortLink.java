package dev.corelocal.chip;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.LongPort;
import dev.corelocal.uniproc.cache.L2Answer;
import dev.corelocal.uniproc.cache.L2Cache;
import dev.corelocal.uniproc.cache.L2Link;
import dev.corelocal.uniproc.cache.LongQueue;
import dev.corelocal.uniproc.cache.MissFile;
import dev.corelocal.uniproc.config.Machine;

/**
 * A core's link to the L2's port. It crosses from the core's clock to the L2's: a request counts
 * for the L2's cycle in which it is made, and an answer for the core's first cycle after it comes.
 */
final class PortLink implements L2Link {
  private final LongPort port;
  private final int addressSpace;

  /** The L2's cycles of the reads that have not been collected. */
  private final LongQueue requestTimes;

  private final boolean sendsPcs;
  private long lastPc;

  /** Creates a link for a program in the given address space. */
  PortLink(LongPort port, Machine core, int addressSpace) {
    this.port = port;
    this.addressSpace = addressSpace;
    sendsPcs = !L2Cache.isPlain(core);
    requestTimes = new LongQueue(MissFile.capacity(core));
  }

  @Override
  public void read(long address, long pc, long now) {
    if (sendsPcs && pc != lastPc) {
      lastPc = pc;
      port.post(pc << SharedL2.KIND_BITS | SharedL2.PC);
    }
    port.send(SharedL2.physical(addressSpace, address));
    requestTimes.add(Core.currentTime());
  }

  @Override
  public void writeBack(long address, long now) {
    port.post(SharedL2.physical(addressSpace, address) | SharedL2.WRITE_BACK);
  }

  @Override
  public long answerCycle(long requestCycle, int l2LatencyCycles) {
    return Core.firstCycleAt(requestTimes.first() + l2LatencyCycles);
  }

  @Override
  public long collect() {
    requestTimes.removeFirst();
    long answer = port.receive();
    return L2Answer.arrivingAt(answer, Core.firstCycleAt(L2Answer.arrivalCycle(answer)));
  }
}
