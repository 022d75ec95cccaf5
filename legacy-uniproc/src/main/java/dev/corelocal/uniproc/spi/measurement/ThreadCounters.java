package dev.corelocal.uniproc.spi.measurement;

import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.stats.Counters;
import org.jspecify.annotations.Nullable;

/** The counts of one guest, summed over the hardware threads that it has run on. */
final class ThreadCounters {
  private CoreModel core;
  private int thread;

  // What to add to that hardware thread's own counts.
  private long committedOffset;
  private @Nullable Counters offsets;

  /** The counts so far, while the guest is between two cores. */
  private @Nullable Counters inTransit;

  private long migrations;

  ThreadCounters(CoreModel core, int thread) {
    this.core = core;
    this.thread = thread;
  }

  long committed() {
    return core.committed(thread) + committedOffset;
  }

  /** Lets no step take the guest past this count of instructions. */
  void commitUpTo(long count) {
    core.commitUpTo(thread, count == Long.MAX_VALUE ? count : count - committedOffset);
  }

  Counters read() {
    Counters counters = readCores();
    if (migrations > 0) {
      counters.add("migrations", migrations);
    }
    return counters;
  }

  private Counters readCores() {
    if (offsets == null && inTransit == null) {
      return core.counters(thread);
    }
    Counters sum = new Counters();
    if (inTransit != null) {
      inTransit.asMap().forEach(sum::add);
    } else if (offsets != null) {
      offsets.asMap().forEach(sum::add);
      core.counters(thread).asMap().forEach(sum::add);
    }
    return sum;
  }

  void countMigration() {
    migrations++;
  }

  /** Stops following the hardware thread, with its core's statics. */
  void leave() {
    inTransit = readCores();
  }

  /** Goes on from where it has left, on another hardware thread, with that core's statics. */
  void arrive(CoreModel nextCore, int nextThread) {
    Counters next = readCores();
    nextCore.counters(nextThread).asMap().forEach((name, count) -> next.add(name, -count));
    core = nextCore;
    thread = nextThread;
    offsets = next;
    committedOffset = next.get("instructions");
    inTransit = null;
  }
}
