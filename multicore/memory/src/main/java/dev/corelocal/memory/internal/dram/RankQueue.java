package dev.corelocal.memory.internal.dram;

/** What the banks of a rank would like to do next. */
record RankQueue(
    Rank rank, Candidates reads, Candidates writes, Candidates activates, Candidates precharges) {
  static RankQueue of(Rank rank) {
    int banks = rank.banks.length;
    return new RankQueue(
        rank,
        new Candidates(banks),
        new Candidates(banks),
        new Candidates(banks),
        new Candidates(banks));
  }
}
