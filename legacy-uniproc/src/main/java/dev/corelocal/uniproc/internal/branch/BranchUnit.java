package dev.corelocal.uniproc.internal.branch;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.policy.BranchPredictor;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.stats.Counters;
import org.jspecify.annotations.Nullable;

/**
 * Tells fetch where to go after a branch or a jump.
 *
 * <p>The tables learn an outcome as soon as its branch is fetched, not when it commits, which
 * flatters them a little in tight loops. Branches on a wrong path teach them nothing.
 */
public final class BranchUnit {
  private final DirectionPredictor directions;
  private final TargetBuffer targets;
  private final ReturnStack returns;

  /** If there is one, it gives every target. */
  private final @Nullable BasicTargetBuffer basic;

  private long history;
  private long savedHistory;
  private boolean onWrongPath;
  private boolean targetCameLate;

  /** Creates a unit that has seen no branch. */
  public BranchUnit(Machine machine) {
    directions = newPredictor(machine);
    targets =
        new TargetBuffer(
            machine.get(Parameter.BRANCH_BTB_ENTRIES),
            machine.get(Parameter.BRANCH_BTB_ASSOC),
            machine.get(Parameter.BRANCH_PATH_HISTORY));
    returns = new ReturnStack(machine.get(Parameter.BRANCH_RETURN_STACK));
    boolean isBasic = machine.text(Parameter.BRANCH_BTB).equals("basic");
    basic = isBasic ? new BasicTargetBuffer(machine, returns) : null;
  }

  /** Creates a unit for another thread, with the same tables and its own histories and returns. */
  public BranchUnit(Machine machine, BranchUnit shared) {
    directions = shared.directions.forAnotherThread();
    targets = new TargetBuffer(shared.targets);
    returns = new ReturnStack(machine.get(Parameter.BRANCH_RETURN_STACK));
    basic = shared.basic == null ? null : new BasicTargetBuffer(shared.basic, returns);
  }

  private static DirectionPredictor newPredictor(Machine machine) {
    int entries = machine.get(Parameter.BRANCH_ENTRIES);
    int historyBits = machine.get(Parameter.BRANCH_HISTORY);
    if (machine.namesUserPolicy(Parameter.BRANCH_PREDICTOR)) {
      return new UserPredictor(
          machine.newPolicy(Parameter.BRANCH_PREDICTOR, BranchPredictor.class),
          entries,
          historyBits);
    }
    return switch (machine.text(Parameter.BRANCH_PREDICTOR)) {
      case "bimodal" -> new Bimodal(entries);
      case "gshare" -> new Gshare(entries, historyBits);
      case "tage" -> new Tage(entries);
      default -> new Tournament(entries, historyBits);
    };
  }

  /** Returns the predicted next PC, and then learns that it really is {@code nextPc}. */
  public long predict(long instruction, long pc, long nextPc) {
    long fallThrough = pc + Instruction.lengthBytes(instruction);
    targetCameLate = false;
    int kind = Instruction.kind(instruction);
    if (basic != null) {
      boolean saysTaken = kind != Kind.BRANCH || predictTaken(pc, nextPc != fallThrough);
      return basic.predict(instruction, pc, nextPc, saysTaken, history, !onWrongPath);
    }
    if (kind == Kind.BRANCH) {
      return predictTaken(pc, nextPc != fallThrough) ? directTarget(instruction, pc) : fallThrough;
    }
    long target;
    if (kind == Kind.JUMP) {
      target = directTarget(instruction, pc);
    } else {
      target =
          Instruction.isReturn(instruction)
              ? returns.pop()
              : indirectTarget(pc, fallThrough, nextPc);
    }
    if (Instruction.isCall(instruction)) {
      returns.push(fallThrough);
    }
    return target;
  }

  /** Returns whether a branch from a trace is predicted rightly, and then learns its outcome. */
  public boolean foresees(long traced, long pc, long nextPc) {
    targetCameLate = false;
    if (basic != null) {
      boolean taken = TraceInstruction.has(traced, TraceInstruction.TAKEN);
      boolean saysTaken = Instruction.kind(traced) != Kind.BRANCH || predictTaken(pc, taken);
      return basic.foresees(traced, pc, nextPc, saysTaken, history);
    }
    boolean right;
    if (Instruction.kind(traced) != Kind.JUMP_INDIRECT) {
      boolean taken = TraceInstruction.has(traced, TraceInstruction.TAKEN);
      boolean predicted = Instruction.kind(traced) == Kind.JUMP || predictTaken(pc, taken);
      targetCameLate = predicted && !targets.knowsDirect(pc);
      right = predicted == taken;
    } else if (TraceInstruction.has(traced, TraceInstruction.RETURN)) {
      // Hardware would know the call's length, which a trace leaves out.
      long callBytes = nextPc - returns.pop();
      right = callBytes > 0 && callBytes <= TraceInstruction.LONGEST_BYTES;
    } else {
      right = indirectTarget(pc, pc, nextPc) == nextPc;
    }
    if (TraceInstruction.has(traced, TraceInstruction.CALL)) {
      returns.push(pc);
    }
    return right;
  }

  /** Whether the last prediction missed in the target buffer, and had to wait for the decoder. */
  public boolean targetCameLate() {
    return targetCameLate;
  }

  private boolean predictTaken(long pc, boolean taken) {
    boolean predicted =
        onWrongPath
            ? directions.predict(pc, history)
            : directions.predictAndTrain(pc, history, taken);
    boolean followed = onWrongPath ? predicted : taken;
    history = history << 1 | (followed ? 1 : 0);
    directions.follow(pc, followed);
    return predicted;
  }

  private long directTarget(long instruction, long pc) {
    targetCameLate = !targets.knowsDirect(pc);
    return pc + Instruction.immediate(instruction);
  }

  private long indirectTarget(long pc, long fallThrough, long nextPc) {
    long predicted = targets.predictIndirect(pc, fallThrough);
    if (!onWrongPath) {
      targets.trainIndirect(pc, nextPc);
    }
    return predicted;
  }

  /** Notes that the last prediction was wrong, and that fetch follows it all the same. */
  public void enterWrongPath() {
    onWrongPath = true;
    savedHistory = history;
    directions.checkpoint();
    returns.checkpoint();
  }

  /** Forgets the wrong path. */
  public void recover() {
    onWrongPath = false;
    history = savedHistory;
    directions.restore();
    returns.restore();
  }

  /** Adds the counters that a user's predictor declares, which are those of all threads. */
  public void report(Counters counters) {
    directions.report(counters);
  }
}
