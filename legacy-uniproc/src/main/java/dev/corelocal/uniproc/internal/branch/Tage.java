package dev.corelocal.uniproc.internal.branch;

/**
 * One thread's view of a TAGE predictor, after Seznec and Michaud: a bimodal table behind tagged
 * tables that look ever further back. The matching entry with the longest history is the
 * <em>provider</em>, and the next is the <em>alternate</em>.
 *
 * <p>It keeps a history of its own, since the one that it is given is too short.
 */
final class Tage implements DirectionPredictor {
  private static final int BASE_ENTRIES_PER_TAGGED = 8;
  private static final int BASE = -1;
  private static final int MOST_TRUST = 7;
  private static final long ADDRESS_MIXER = 0x9e3779b97f4a7c15L;
  private static final long HISTORY_MIXER = 0xd1342543de82ef95L;

  /** What a core's threads share. */
  private static final class Shared {
    final Bimodal base;
    final TaggedTables tagged;

    /** Four bits, which are negative while new providers do worse than their alternates. */
    int trustInNewEntries;

    long random = 1;

    Shared(int entries) {
      base = new Bimodal(entries);
      tagged = new TaggedTables(Math.max(1, entries / BASE_ENTRIES_PER_TAGGED));
    }
  }

  private final Shared shared;
  private final TaggedTables tagged;
  private final LongHistory history = new LongHistory();
  private final LongHistory savedHistory = new LongHistory();

  // What the latest look-up found.
  private final int[] keys = new int[LongHistory.TABLES];
  private int provider;
  private boolean byProvider;
  private boolean byAlternate;

  Tage(int entries) {
    this(new Shared(entries));
  }

  private Tage(Shared shared) {
    this.shared = shared;
    tagged = shared.tagged;
  }

  @Override
  public DirectionPredictor forAnotherThread() {
    return new Tage(shared);
  }

  @Override
  public boolean predict(long pc, long shortHistory) {
    int matches = lookUp(pc);
    provider = longestOf(matches);
    byProvider = saysTaken(provider, pc);
    if (provider == BASE) {
      return byProvider;
    }
    byAlternate = saysTaken(longestOf(matches ^ 1 << provider), pc);
    boolean isDoubted = shared.trustInNewEntries < 0 && tagged.looksNew(placeIn(provider));
    return isDoubted ? byAlternate : byProvider;
  }

  /** Returns a bit for each table that has an entry for a branch. */
  private int lookUp(long pc) {
    long address = pc * ADDRESS_MIXER;
    int matches = 0;
    for (int table = 0; table < LongHistory.TABLES; table++) {
      int key = tagged.keyOf((address ^ history.seenBy(table)) * HISTORY_MIXER);
      keys[table] = key;
      matches |= tagged.matches(table, key) << table;
    }
    return matches;
  }

  /** Returns the highest table that has a bit, or {@link #BASE}. */
  private static int longestOf(int tables) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(tables);
  }

  private boolean saysTaken(int table, long pc) {
    return table == BASE ? shared.base.predict(pc, 0) : tagged.saysTaken(placeIn(table));
  }

  private int placeIn(int table) {
    return tagged.placeOf(table, keys[table]);
  }

  @Override
  public boolean predictAndTrain(long pc, long shortHistory, boolean taken) {
    boolean predicted = predict(pc, shortHistory);
    if (provider == BASE) {
      shared.base.train(pc, 0, taken);
    } else {
      trainProvider(placeIn(provider), taken);
    }
    // A provider that was right, and was overruled for being new, needs no longer history.
    if (predicted != taken && byProvider != taken) {
      allocate(taken);
    }
    tagged.age();
    return predicted;
  }

  private void trainProvider(int place, boolean taken) {
    if (byProvider != byAlternate) {
      if (tagged.looksNew(place)) {
        int trust = shared.trustInNewEntries + (byProvider == taken ? 1 : -1);
        shared.trustInNewEntries = Math.max(~MOST_TRUST, Math.min(MOST_TRUST, trust));
      }
      tagged.rate(place, byProvider == taken);
    }
    tagged.train(place, taken);
  }

  /** Takes one useless entry with a longer history than the provider's, or wears them all down. */
  private void allocate(boolean taken) {
    int free = 0;
    for (int table = provider + 1; table < LongHistory.TABLES; table++) {
      free |= tagged.isUseful(placeIn(table)) ? 0 : 1 << table;
    }
    if (free != 0) {
      int table = draw(free);
      tagged.allocate(table, keys[table], taken);
      return;
    }
    for (int table = provider + 1; table < LongHistory.TABLES; table++) {
      tagged.rate(placeIn(table), false);
    }
  }

  /** Draws one of some tables, each twice as likely as the next longer one. */
  private int draw(int tables) {
    shared.random = shared.random * HISTORY_MIXER + 1;
    int count = Integer.bitCount(tables);
    int ticket = 1 + (int) (shared.random >>> (Integer.SIZE + 1)) % ((1 << count) - 1);
    int rest = tables;
    for (int passed = count - 1 - longestOf(ticket); passed > 0; passed--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  @Override
  public void follow(long pc, boolean taken) {
    history.add(pc, taken);
  }

  @Override
  public void checkpoint() {
    savedHistory.copyFrom(history);
  }

  @Override
  public void restore() {
    history.copyFrom(savedHistory);
  }
}
