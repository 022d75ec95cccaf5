package dev.corelocal.memory.internal.interconnect;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.LongPort;
import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.LongQueue;
import dev.corelocal.uniproc.spi.cache.MshrFile;
import dev.corelocal.uniproc.spi.config.Machine;
import java.util.function.IntSupplier;

/**
 * A core's link to the port of a shared L2 that answers at once. It crosses from the core's clock
 * to the L2's: a request counts for the L2's cycle in which it is made, and an answer for the
 * core's first cycle after it comes.
 */
public final class PortLink extends CoherentLink {
  private final LongPort port;

  /** The L2's cycles of the reads that have not been collected. */
  private final LongQueue requestTimes;

  private final boolean sendsPcs;
  private long lastPc;

  /** Creates a link, which asks for the address space only if the core's addresses are virtual. */
  public PortLink(LongPort port, Machine core, IntSupplier addressSpace, int blockBytes) {
    super(core, addressSpace, blockBytes);
    this.port = port;
    sendsPcs = !L2Cache.isPlain(core);
    requestTimes = new LongQueue(MshrFile.capacity(core));
  }

  @Override
  public void read(long address, long pc, long now) {
    send(PortRequest.READ, address, pc);
  }

  @Override
  public void request(CoherenceRequest request, long address, long pc, long now) {
    send(PortRequest.kindOf(request), address, pc);
  }

  private void send(int kind, long address, long pc) {
    if (sendsPcs && pc != lastPc) {
      lastPc = pc;
      port.post(PortRequest.carrying(pc, PortRequest.PC));
    }
    port.send(physical(address) | kind);
    requestTimes.add(Core.currentTime());
  }

  @Override
  public void writeBack(long address, long now) {
    port.post(physical(address) | PortRequest.WRITE_BACK);
  }

  @Override
  public void release(long address, long now) {
    port.post(physical(address) | PortRequest.RELEASE);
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
