package dev.corelocal.uniproc.branch;

import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Parameter;
import dev.corelocal.uniproc.isa.Instruction;
import dev.corelocal.uniproc.isa.Kind;
import dev.corelocal.uniproc.policy.BranchPredictor;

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
  private long history;
  private long savedHistory;
  private boolean onWrongPath;
  private boolean targetCameLate;

  /** Creates a unit that has seen no branch. */
  public BranchUnit(Machine machine) {
    int entries = machine.get(Parameter.BRANCH_ENTRIES);
    int historyBits = machine.get(Parameter.BRANCH_HISTORY);
    directions =
        switch (machine.text(Parameter.BRANCH_PREDICTOR)) {
          case "bimodal" -> new Bimodal(entries);
          case "gshare" -> new Gshare(entries, historyBits);
          case "tournament" -> new Tournament(entries, historyBits);
          default ->
              new UserPredictor(
                  machine.guard(Parameter.BRANCH_PREDICTOR, BranchPredictor.class),
                  entries,
                  historyBits);
        };
    targets =
        new TargetBuffer(
            machine.get(Parameter.BRANCH_BTB_ENTRIES),
            machine.get(Parameter.BRANCH_BTB_ASSOC),
            machine.get(Parameter.BRANCH_PATH_HISTORY));
    returns = new ReturnStack(machine.get(Parameter.BRANCH_RETURN_STACK));
  }

  /** Returns the predicted next PC, and then learns that it really is {@code nextPc}. */
  public long predict(long instruction, long pc, long nextPc) {
    long fallThrough = pc + Instruction.lengthBytes(instruction);
    targetCameLate = false;
    int kind = Instruction.kind(instruction);
    if (kind == Kind.BRANCH) {
      return predictTaken(pc, nextPc != fallThrough) ? directTarget(instruction, pc) : fallThrough;
    }
    long target;
    if (kind == Kind.JUMP) {
      target = directTarget(instruction, pc);
    } else {
      target = isReturn(instruction) ? returns.pop() : indirectTarget(pc, fallThrough, nextPc);
    }
    if (isLink(Instruction.destination(instruction))) {
      returns.push(fallThrough);
    }
    return target;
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
    history = history << 1 | ((onWrongPath ? predicted : taken) ? 1 : 0);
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

  /** Reads the hint in a {@code jalr}'s registers, as the RISC-V manual defines it. */
  private static boolean isReturn(long instruction) {
    int base = Instruction.source1(instruction);
    return isLink(base) && base != Instruction.destination(instruction);
  }

  private static boolean isLink(int register) {
    return register == 1 || register == 5;
  }

  /** Notes that the last prediction was wrong, and that fetch follows it all the same. */
  public void enterWrongPath() {
    onWrongPath = true;
    savedHistory = history;
    returns.checkpoint();
  }

  /** Forgets the wrong path. */
  public void recover() {
    onWrongPath = false;
    history = savedHistory;
    returns.restore();
  }
}
