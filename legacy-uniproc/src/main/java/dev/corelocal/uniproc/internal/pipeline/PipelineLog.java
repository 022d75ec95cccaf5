package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

import dev.corelocal.uniproc.internal.kanata.KanataWriter;
import dev.corelocal.uniproc.spi.model.StepLog;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Logs a range of instructions, and the wrong paths that its branches start, for the Konata viewer.
 * It only looks at the reorder buffer between steps, so the stages know nothing of it. One host
 * thread at a time may use it.
 */
public final class PipelineLog implements StepLog {
  private final Writer out;
  private final KanataWriter writer;
  private final long origin;
  private final long first;
  private final long end;
  private final Deque<LoggedInstruction> inFlight = new ArrayDeque<>();

  /** The cycle that the step under way simulates. */
  private long now;

  /** The first sequence number that the step under way can fetch. Any from there on it squashes. */
  private long firstNew;

  /**
   * Starts a log of a pipeline that has yet to take its first step.
   *
   * @param origin how many instructions commit before the one that the log numbers 0
   * @param from the number of the first instruction to log
   */
  public PipelineLog(Writer out, long origin, long from, long count) throws IOException {
    this.out = out;
    this.origin = origin;
    writer = new KanataWriter(out);
    first = origin + from;
    end = first + count;
  }

  /** Logs what the last {@link Pipeline#step} did. Returns whether later steps matter. */
  @Override
  public boolean observeStep() throws IOException {
    Datapath core = Pipeline.datapath();
    ReorderBuffer rob = core.rob;
    long next = Pipeline.cycle();
    if (next != now && (rob.fetched - rob.committedParts > first || !inFlight.isEmpty())) {
      writer.advanceTo(now);
      logDepartures(rob);
      for (LoggedInstruction instruction : inFlight) {
        instruction.follow(rob, now);
      }
      logFetches(core);
      logSkippedCycles(next);
    }
    now = next;
    firstNew = Recovery.firstSquashedAt(core, next);
    return rob.committedInstructions() < end;
  }

  private void logDepartures(ReorderBuffer rob) throws IOException {
    while (!inFlight.isEmpty() && inFlight.getLast().sequence >= firstNew) {
      writer.flush(inFlight.removeLast().id);
    }
    while (!inFlight.isEmpty() && inFlight.getFirst().sequence < rob.head) {
      writer.retire(inFlight.removeFirst().id);
    }
  }

  private void logFetches(Datapath core) throws IOException {
    long mispredicted = core.rob.mispredicted;
    for (long sequence = firstNew; sequence < core.rob.fetched; sequence++) {
      long onRightPath = mispredicted == NO_SEQUENCE ? sequence : Math.min(sequence, mispredicted);
      long parts = core.rob.partsBefore(sequence);
      if (first <= onRightPath - parts && onRightPath - parts < end) {
        var fetched = new LoggedInstruction(writer, core, sequence, sequence - parts - origin, now);
        if (sequence == mispredicted) {
          writer.addTooltip(fetched.id, "mispredicted\\n");
        }
        for (int register : Arrays.stream(fetched.sources()).distinct().toArray()) {
          logDependency(fetched, register);
        }
        inFlight.addLast(fetched);
      }
    }
  }

  private void logDependency(LoggedInstruction consumer, int register) throws IOException {
    for (Iterator<LoggedInstruction> older = inFlight.descendingIterator(); older.hasNext(); ) {
      LoggedInstruction producer = older.next();
      if (producer.writes(register)) {
        writer.addDependency(consumer.id, producer.id);
        return;
      }
    }
  }

  /** No stage moves in the cycles that a step skips, but results become ready. */
  private void logSkippedCycles(long next) throws IOException {
    for (long cycle = nextStageEndCycle(); cycle < next; cycle = nextStageEndCycle()) {
      writer.advanceTo(cycle);
      for (LoggedInstruction instruction : inFlight) {
        instruction.passTime(cycle);
      }
    }
  }

  private long nextStageEndCycle() {
    return inFlight.stream().mapToLong(LoggedInstruction::stageEndCycle).min().orElse(NEVER);
  }

  /** Ends the log, and closes its writer. What is still in flight appears as flushed. */
  @Override
  public void close() throws IOException {
    try (out) {
      writer.advanceTo(now);
      while (!inFlight.isEmpty()) {
        long id = inFlight.removeFirst().id;
        writer.addTooltip(id, "in flight when the run ended\\n");
        writer.flush(id);
      }
    }
  }
}
