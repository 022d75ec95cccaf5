package dev.corelocal.uniproc.spi.cache;

import dev.corelocal.uniproc.policy.Access;

/** An L1's tags under the built-in LRU, which needs no policy object. */
final class LruTags extends L1Tags {
  final LruTable table;

  LruTags(int lines, int ways) {
    table = new LruTable(lines, ways);
  }

  @Override
  public int peek(long line) {
    return table.peek(line);
  }

  @Override
  public int touch(long line) {
    return table.find(line);
  }

  @Override
  public void remove(int place) {
    table.remove(place);
  }

  @Override
  public long[] lines() {
    return table.keys();
  }

  @Override
  long value(int place) {
    return table.value(place);
  }

  @Override
  void setValue(int place, long value) {
    table.setValue(place, value);
  }

  @Override
  void put(long line, long value, Access.Kind kind, long pc, long now) {
    int victim = table.victim(line);
    if (table.isUsed(victim)) {
      noteVictim(table.key(victim), table.value(victim));
    }
    table.insert(line, value);
  }
}
