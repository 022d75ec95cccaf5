package dev.corelocal.memory.internal.interconnect;

import static java.util.Objects.requireNonNull;

import dev.corelocal.memory.spi.coherence.CoherenceRequest;
import dev.corelocal.memory.spi.coherence.Directory;
import dev.corelocal.memory.spi.coherence.Uncore;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.stats.Counters;

/** Hands the requests of {@link PortLink}s to an L2 and its directory. Not thread-safe. */
public final class L2Responder implements Uncore {
  private final L2Cache cache;
  private final Directory directory;
  private final long[] pcs;
  private long requests;

  /** Creates a responder with an empty directory, for blocks of this size. */
  public L2Responder(Machine machine, L2Cache cache, int cores, int blockBytes) {
    this.cache = cache;
    directory = new Directory(machine, cache, blockBytes);
    pcs = new long[cores];
  }

  @Override
  public long respond(int core, long time, long request) {
    requests++;
    return serve(core, time, request);
  }

  /** Does not count the request, so that requests to different sets share no field. */
  long serve(int core, long time, long request) {
    long address = PortRequest.address(request);
    switch (PortRequest.kind(request)) {
      case PortRequest.READ -> {
        return cache.read(core, address, pcs[core], time);
      }
      case PortRequest.WRITE_BACK -> cache.writeBack(core, address, time);
      case PortRequest.RELEASE -> directory.release(core, address);
      case PortRequest.PC -> pcs[core] = PortRequest.number(request);
      default -> {
        CoherenceRequest coherence = requireNonNull(PortRequest.coherence(request));
        return directory.serve(core, coherence, address, pcs[core], time);
      }
    }
    return 0;
  }

  @Override
  public void deliverInvalidations(Directory.Recipients recipients) {
    directory.deliverInvalidations(recipients);
  }

  @Override
  public void clearInvalidations() {
    directory.clearInvalidations();
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public WarmableLevel warmedBy(int core) {
    return cache.warmedBy(core);
  }

  @Override
  public void report(Counters counters) {
    cache.report(counters);
  }
}
