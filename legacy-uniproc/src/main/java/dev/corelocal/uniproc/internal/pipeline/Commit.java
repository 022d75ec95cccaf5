package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static java.util.Objects.requireNonNull;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.loadstore.UntranslatedStores;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.stats.Counters;

/** Retires finished instructions in order. Stores reach the cache here, and traps the kernel. */
final class Commit {
  private static final int WITH_EFFECTS =
      1 << Kind.STORE | 1 << Kind.ATOMIC | 1 << Kind.SERIALIZING | 1 << Kind.TRAP;

  private Commit() {}

  /** Returns whether anything happened. */
  static boolean step(Datapath core, int width, long now) {
    Operation oldest = core.rob.at(core.rob.head);
    return oldest.doneTime <= now && retire(core, oldest, width, now);
  }

  /** Counts in fields, since the JIT would save and restore variables around each store's call. */
  private static boolean retire(Datapath core, Operation oldest, int width, long now) {
    ReorderBuffer rob = core.rob;
    long first = rob.head;
    long parts = rob.committedParts;
    long end = Math.min(Math.min(rob.dispatched - parts, core.commitMark) + parts, first + width);
    Operation operation = oldest;
    while (rob.head < end
        && operation.doneTime <= now
        && (!operation.isAny(WITH_EFFECTS) || takeEffect(core, operation, now))) {
      core.resources.release(operation.holdings);
      core.committedByKind[operation.kind]++;
      core.rob.noteCommit(operation);
      operation = operation.next;
    }
    core.activity.count((rob.head - first) * Activity.WINDOW);
    return rob.head != first;
  }

  /** Returns whether the operation could. */
  private static boolean takeEffect(Datapath core, Operation operation, long now) {
    if (operation.writesMemory()) {
      return write(core, operation, now);
    }
    restartAfter(core, operation, now);
    return true;
  }

  /** A store that misses commits into an MSHR, and holds up commit only if none is free. */
  private static boolean write(Datapath core, Operation store, long now) {
    if ((!store.translated && !translate(core, store, now))
        || MemoryAccess.writeCache(core, store, now) == L1Cache.BLOCKED) {
      return false;
    }
    core.dataAccesses++;
    core.activity.count(Activity.DATA_CACHE);
    core.window.wakeAll(core.storeCommitted, now);
    return true;
  }

  /** Starts the translation that an in-order store queue has left until now, if there is room. */
  private static boolean translate(Datapath core, Operation store, long now) {
    UntranslatedStores waiting = requireNonNull(core.untranslatedStores);
    if (waiting.roomCycle() > now) {
      return false;
    }
    store.translated = true;
    long translatedCycle = core.dataTlb.translate(store.address, now);
    if (translatedCycle > now) {
      waiting.add(translatedCycle);
    }
    return true;
  }

  private static void restartAfter(Datapath core, Operation operation, long now) {
    core.hasMetKernel = true;
    if (operation.kind == Kind.TRAP) {
      core.guest.handleTrap();
    } else {
      core.guest.stream().completeSerializing(operation.instruction);
    }
    if (!core.guest.hasEnded()) {
      Fetch.redirect(core, now);
    }
  }

  static long nextEventCycle(Datapath core, long now) {
    ReorderBuffer rob = core.rob;
    long done = rob.isEmpty() ? NEVER : rob.at(rob.head).doneTime;
    if (done <= now && core.untranslatedStores != null) {
      done = core.untranslatedStores.roomCycle();
    }
    return done > now ? done : NEVER;
  }

  static void report(Datapath core, Counters counters) {
    long[] counts = core.committedByKind;
    counters.add("loads", counts[Kind.LOAD] + counts[Kind.ATOMIC]);
    counters.add("stores", counts[Kind.STORE] + counts[Kind.ATOMIC]);
    counters.add("branches", counts[Kind.BRANCH] + counts[Kind.JUMP] + counts[Kind.JUMP_INDIRECT]);
  }
}
