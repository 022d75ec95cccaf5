package dev.corelocal.uniproc.spi.cache;

/** The default miss handler: reads the line from the L2, and writes back a dirty victim. */
final class FetchOnMiss implements MissHandler {
  private final int lineBits;
  private final L1Tags lines;
  private final PendingLines pending;
  private final MshrFile mshrFile;
  private final int firstMshr;

  FetchOnMiss(L1Cache.Parts cache, int firstMshr) {
    lineBits = cache.lineBits();
    lines = cache.lines();
    pending = cache.pending();
    mshrFile = cache.mshrFile();
    this.firstMshr = firstMshr;
  }

  @Override
  public void request(int index, long pc, long now) {
    mshrFile.read(firstMshr + index, pending.line(index) << lineBits, pc, now);
  }

  @Override
  public boolean fill(int index, long now) {
    long state = pending.hasStore(index) ? L1Cache.DIRTY : L1Cache.CLEAN;
    if (lines.fill(pending, index, state, now) == L1Cache.DIRTY) {
      mshrFile.writeBack(lines.victimLine() << lineBits, now);
    }
    return true;
  }
}
