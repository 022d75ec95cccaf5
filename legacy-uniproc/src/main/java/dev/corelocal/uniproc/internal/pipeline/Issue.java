package dev.corelocal.uniproc.internal.pipeline;

/** Sends the oldest ready operations to free functional units. */
final class Issue {
  private static final int SPECIAL = Operation.ACCESSES | FunctionalUnits.UNPIPELINED;

  private Issue() {}

  /** Returns whether anything happened. */
  static boolean step(Datapath core, long now) {
    if (!mayHaveReady(core, now)) {
      return false;
    }
    long atStart = core.units.freeAt(now);
    return issue(core, atStart, now) != atStart;
  }

  static boolean mayHaveReady(Datapath core, long now) {
    ReadyQueue queue = core.window.queue;
    return queue.mayHaveAny(queue.setAt(now));
  }

  /** Issues to a tally of units, if {@link #mayHaveReady}. Returns those that are left. */
  static long issue(Datapath core, long atStart, long now) {
    ReadyQueue queue = core.window.queue;
    int ready = queue.setAt(now);
    int oldestWord = core.rob.oldestWord();
    long free = atStart;
    long words = queue.takeSummary(ready, oldestWord);
    do {
      int word = ReadyQueue.firstWord(words, oldestWord);
      free = issueFrom(core, word, queue.takeWord(ready, word), free, now);
      words &= words - 1;
    } while (words != 0);
    core.activity.countIssue(atStart - free);
    return free;
  }

  /** Issues what it can of one word's slots, and returns the tally of the units that are left. */
  private static long issueFrom(Datapath core, int word, long slots, long counts, long now) {
    FunctionalUnits units = core.units;
    long free = counts;
    long untried = slots;
    while (untried != 0) {
      Operation operation =
          core.rob.at((word << ReadyQueue.WORD_BITS) + Long.numberOfTrailingZeros(untried));
      long demand = units.demandOf(operation.kind);
      long left = free - demand;
      if (FunctionalUnits.isOverdrawn(left)) {
        untried -= postpone(core, operation, untried, free, now);
      } else {
        untried &= untried - 1;
        free = left;
        execute(core, operation, demand, now);
      }
    }
    return free;
  }

  private static void execute(Datapath core, Operation operation, long demand, long now) {
    long doneCycle =
        operation.isAny(SPECIAL)
            ? startSpecial(core, operation, demand, now)
            : now + FunctionalUnits.latencyOf(demand);
    if (doneCycle != Operation.NEVER) {
      complete(core, operation, doneCycle);
    }
  }

  /** Returns when it is done, or never if it is to be replayed. */
  private static long startSpecial(Datapath core, Operation operation, long demand, long now) {
    if (!operation.accessesMemory()) {
      return core.units.startUnpipelined(operation, demand, now);
    }
    if (!MemoryAccess.attempt(core, operation, now)) {
      core.activity.count(-Activity.RESULT_BUS);
      return Operation.NEVER;
    }
    return now + (operation.renamed ? 1 : operation.portCycles + FunctionalUnits.latencyOf(demand));
  }

  private static void complete(Datapath core, Operation operation, long doneCycle) {
    core.resources.release(FreeEntries.WINDOW_ENTRY);
    core.renamer.complete(operation, doneCycle);
    core.window.complete(operation, doneCycle);
  }

  /** Returns the slots that it leaves to the next cycle: the oldest, and any sure to fail too. */
  private static long postpone(Datapath core, Operation oldest, long untried, long free, long now) {
    int word = oldest.slot >> ReadyQueue.WORD_BITS;
    long slots =
        FunctionalUnits.hasIssueSlot(free)
            ? core.backlog.refuse(word, untried, core.units.poolOf(oldest.kind), now)
            : untried;
    ReadyQueue queue = core.window.queue;
    queue.addAll(queue.setAt(now + 1), word, slots);
    return slots;
  }
}
