package dev.corelocal.chip.internal;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.memory.spi.coherence.DirectoryLink;
import dev.corelocal.memory.spi.coherence.MesiController;
import dev.corelocal.memory.spi.coherence.Permission;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.L2Link;
import dev.corelocal.uniproc.spi.measurement.CoreModels;
import java.util.ArrayDeque;
import java.util.Queue;

/** A core's link in the {@link PlainLoop}. Each request is served at the moment that it is made. */
final class PlainLink implements L2Link, DirectoryLink {
  /** What all cores share. */
  record Uncore(L2Cache l2, Directory directory, int blockBytes) {}

  private final int id;
  private final PlainCore core;
  private final Uncore uncore;
  private final boolean isVirtual;
  private final Queue<Long> answers = new ArrayDeque<>();
  private L1Cache dataCache;
  private MesiController controller;

  PlainLink(int id, PlainCore core, Uncore uncore) {
    this.id = id;
    this.core = core;
    this.uncore = uncore;
    isVirtual = CoreModels.isVirtuallyAddressed(core.machine);
  }

  @Override
  public void attach(L1Cache cache) {
    dataCache = cache;
  }

  void makeCoherent() {
    if (controller == null) {
      controller = MesiController.install(dataCache, this);
    }
  }

  void restrict(long block, Permission remaining) {
    controller.restrict(isVirtual ? core.threads.get(0).addresses.virtualOf(block) : block, remaining);
  }

  private long physical(long address) {
    return isVirtual ? core.threads.get(0).physical(address) : address;
  }

  @Override
  public void read(long address, long pc, long now) {
    answers.add(uncore.l2().read(id, physical(address), pc, core.timeAt(now)));
  }

  @Override
  public void request(CoherenceRequest request, long address, long pc, long now) {
    answers.add(uncore.directory().serve(id, request, physical(address), pc, core.timeAt(now)));
  }

  @Override
  public void writeBack(long address, long now) {
    uncore.l2().writeBack(id, physical(address), core.timeAt(now));
  }

  @Override
  public void release(long address, long now) {
    uncore.directory().release(id, physical(address));
  }

  @Override
  public int blockBytes() {
    return uncore.blockBytes();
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
