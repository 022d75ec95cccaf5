package dev.corelocal.chip.internal;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.CoherentLink;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.IntSupplier;

/** A core's link to one shared L2. Each request is served at the moment that it is made. */
final class PlainLink extends CoherentLink {
  private final int id;
  private final PlainCore core;
  private final L2Cache l2;
  private final Directory directory;
  private final Queue<Long> answers = new ArrayDeque<>();

  PlainLink(
      int id,
      PlainCore core,
      L2Cache l2,
      Directory directory,
      IntSupplier addressSpace,
      int blockBytes) {
    super(core.machine, addressSpace, blockBytes);
    this.id = id;
    this.core = core;
    this.l2 = l2;
    this.directory = directory;
  }

  @Override
  public void read(long address, long pc, long now) {
    answers.add(l2.read(id, physical(address), pc, core.timeAt(now)));
  }

  @Override
  public void request(CoherenceRequest request, long address, long pc, long now) {
    answers.add(directory.serve(id, request, physical(address), pc, core.timeAt(now)));
  }

  @Override
  public void writeBack(long address, long now) {
    l2.writeBack(id, physical(address), core.timeAt(now));
  }

  @Override
  public void release(long address, long now) {
    directory.release(id, physical(address));
  }

  @Override
  public long answerCycle(long requestCycle, int l2LatencyCycles) {
    return core.firstCycleAt(core.timeAt(requestCycle) + l2LatencyCycles);
  }

  @Override
  public long collect() {
    long answer = answers.remove();
    return L2Answer.arrivingAt(answer, core.firstCycleAt(L2Answer.arrivalCycle(answer)));
  }
}
