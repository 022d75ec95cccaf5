package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;

/** The default L2, which keeps its sets in order of use and so needs no policy to ask. */
final class PlainL2 implements L2Cache {
  private static final long DIRTY = 1;

  private final int lineBits;
  private final int sets;
  private final L2Timing timing;

  /** For each line, the cycle at which it came from memory, above the {@link #DIRTY} bit. */
  private final LruTable lines;

  PlainL2(Machine machine, L2Timing timing) {
    this.timing = timing;
    lineBits = Integer.numberOfTrailingZeros(machine.get(Parameter.L2_LINE));
    int entries = machine.get(Parameter.L2_SIZE) >> lineBits;
    sets = entries / machine.get(Parameter.L2_ASSOC);
    lines = new LruTable(entries, machine.get(Parameter.L2_ASSOC));
  }

  private PlainL2(PlainL2 shared, L2Timing timing) {
    this.timing = timing;
    lineBits = shared.lineBits;
    sets = shared.sets;
    lines = shared.lines;
  }

  @Override
  public L2Cache untimed() {
    return new PlainL2(this, L2Timing.instant());
  }

  @Override
  public int groupOf(long address) {
    return (int) ((address >>> lineBits) % sets);
  }

  @Override
  public long lookUp(long address, long now) {
    return timing.lookUp(address >>> lineBits, now);
  }

  @Override
  public long read(int core, long address, long pc, long now) {
    long line = address >>> lineBits;
    long lookedUp = timing.lookUp(line, now);
    int place = lines.find(line);
    if (place != LruTable.ABSENT) {
      return L2Answer.of(Math.max(lookedUp, lines.value(place) >>> 1), false);
    }
    long arrival = timing.transferLine(lookedUp);
    allocate(line, arrival << 1, lookedUp);
    return L2Answer.of(arrival, true);
  }

  @Override
  public void writeBack(int core, long address, long now) {
    long line = address >>> lineBits;
    long lookedUp = timing.lookUp(line, now);
    int place = lines.find(line);
    if (place == LruTable.ABSENT) {
      allocate(line, DIRTY, lookedUp);
    } else {
      lines.setValue(place, lines.value(place) | DIRTY);
    }
  }

  private void allocate(long line, long state, long cycle) {
    if ((lines.value(lines.victim(line)) & DIRTY) != 0) {
      timing.transferLine(cycle);
    }
    lines.insert(line, state);
  }
}
