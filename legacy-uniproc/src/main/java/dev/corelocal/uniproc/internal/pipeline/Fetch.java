package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;
import static dev.corelocal.uniproc.internal.pipeline.Operation.NO_SEQUENCE;

import dev.corelocal.uniproc.internal.branch.BranchUnit;
import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.cache.L1Cache;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.InstructionStream;

/** Fetches and executes a group of instructions from one line, along the predicted path. */
final class Fetch {
  static final long NO_LINE = -1;

  private static int width;
  private static int depthCycles;
  private static int lateTargetCycles;
  private static int redirectCycles;

  private Fetch() {}

  static void reset(Machine machine) {
    width = machine.get(Parameter.CORE_FETCH_WIDTH);
    depthCycles = machine.get(Parameter.CORE_FRONTEND_DEPTH);
    lateTargetCycles = machine.get(Parameter.BRANCH_BTB_MISS_PENALTY);
    redirectCycles = machine.get(Parameter.BRANCH_PENALTY);
  }

  /** Whether a step would fetch, unless the stream has stalled. */
  static boolean isReady(Datapath core, long now) {
    return now >= core.fetchCycle && core.rob.freeFrontEndEntries() > 0;
  }

  /** Returns whether anything happened. */
  static boolean step(Datapath core, long now) {
    return isReady(core, now) && fetch(core, now);
  }

  private static boolean fetch(Datapath core, long now) {
    InstructionStream stream = core.guest.stream();
    long pc = stream.pc();
    long line = core.l1i.lineOf(pc);
    if (stream.isStalled()) {
      core.hasMetKernel = true;
      core.fetchCycle = Math.max(stream.resumeCycle(), now + 1);
      return false;
    } else if (line == core.currentLine) {
      core.lineReads++;
    } else if (readLine(core, pc, now)) {
      core.currentLine = line;
    } else {
      core.currentLine = NO_LINE;
      return true;
    }
    int room = Math.min(width, core.rob.freeFrontEndEntries());
    core.fetchGroup.fetch(stream, room, now, now + depthCycles);
    return true;
  }

  private static boolean readLine(Datapath core, long pc, long now) {
    long address = core.physical.applyAsLong(pc);
    long translatedCycle = core.instructionTlb.translate(address, now);
    if (translatedCycle > now) {
      core.fetchCycle = translatedCycle;
      return false;
    }
    L1Cache cache = core.l1i;
    if (!core.awaitingLine) {
      core.lineReads++;
    }
    core.awaitingLine = cache.read(address, pc, now) != L1Cache.HIT;
    if (core.awaitingLine) {
      core.fetchCycle = NEVER;
    }
    return !core.awaitingLine;
  }

  /** Follows an instruction that may change the flow. Returns whether the group goes on. */
  private static boolean steer(Datapath core, Operation operation, long nextPc, long now) {
    if (operation.kind >= Kind.SERIALIZING) {
      stopAt(core, operation, now);
      return false;
    }
    long instruction = operation.instruction;
    core.activity.count(Activity.PREDICTOR);
    if (TraceInstruction.is(instruction)) {
      return steerTraced(core, operation, nextPc, now);
    }
    long predicted = core.branches.predict(instruction, operation.pc, nextPc);
    if (predicted != nextPc) {
      followMisprediction(core, operation, predicted);
    }
    if (core.branches.targetCameLate()) {
      core.fetchCycle = now + 1 + lateTargetCycles;
    }
    return predicted == operation.pc + Instruction.lengthBytes(instruction);
  }

  private static void stopAt(Datapath core, Operation operation, long now) {
    if (operation.kind == Kind.STALL) {
      core.rob.fetched--;
      core.fetchCycle = now + 1;
      core.hasMetKernel = true;
    } else {
      // Commit restarts fetch, or recovery does if this is a wrong path.
      core.fetchCycle = NEVER;
    }
  }

  private static void followMisprediction(Datapath core, Operation branch, long predicted) {
    InstructionStream stream = core.guest.stream();
    if (core.rob.mispredicted == NO_SEQUENCE) {
      core.rob.mispredicted = branch.sequence();
      core.branches.enterWrongPath();
      stream.beginSpeculation();
    }
    stream.jumpTo(predicted);
  }

  /** A trace has no wrong path, so fetch waits for a mispredicted branch to resolve. */
  private static boolean steerTraced(Datapath core, Operation branch, long nextPc, long now) {
    BranchUnit branches = core.branches;
    if (!branches.foresees(branch.instruction, branch.pc, nextPc)) {
      core.rob.mispredicted = branch.sequence();
      branches.enterWrongPath();
      core.fetchCycle = NEVER;
      return false;
    }
    if (branches.targetCameLate()) {
      core.fetchCycle = now + 1 + lateTargetCycles;
    }
    return !TraceInstruction.has(branch.instruction, TraceInstruction.TAKEN);
  }

  /** Starts again at the guest's PC, after a misprediction or a serializing instruction. */
  static void redirect(Datapath core, long now) {
    core.fetchCycle = now + redirectCycles;
    core.awaitingLine = false;
  }

  /**
   * Sends the instructions in flight, from a sequence number on, through the front end again. They
   * keep their predictions and skip the cache, and nothing new is fetched until they have passed.
   */
  static void repeatFrom(Datapath core, long first, long now) {
    ReorderBuffer rob = core.rob;
    long cycle = now + redirectCycles;
    int inGroup = 0;
    for (long sequence = first; sequence < rob.fetched; sequence++) {
      Operation operation = rob.at(sequence);
      operation.begin(sequence, operation.instruction, operation.address, cycle + depthCycles);
      if (++inGroup == width || sequence + 1 == rob.fetched || endsGroup(core, operation)) {
        cycle++;
        inGroup = 0;
      }
    }
    core.fetchCycle = Math.max(core.fetchCycle, cycle);
  }

  private static boolean endsGroup(Datapath core, Operation operation) {
    long instruction = operation.instruction;
    long nextPc = operation.next.pc;
    boolean taken =
        TraceInstruction.is(instruction)
            ? TraceInstruction.has(instruction, TraceInstruction.TAKEN)
            : nextPc != operation.pc + Instruction.lengthBytes(instruction);
    return taken || core.l1i.lineOf(nextPc) != core.l1i.lineOf(operation.pc);
  }

  /** Notes that the instruction cache has a new line, which may be the awaited one. */
  static void lineArrived(Datapath core, long now) {
    core.currentLine = NO_LINE;
    if (core.awaitingLine) {
      core.fetchCycle = now;
    }
  }

  static long nextEventCycle(Datapath core, long now) {
    return core.fetchCycle > now ? core.fetchCycle : NEVER;
  }

  /**
   * Puts one cycle's instructions in the front end, up to the end of their line or a taken branch.
   */
  static final class Group implements InstructionStream.Consumer {
    private final Datapath core;
    private final ReorderBuffer rob;
    private final long lineMask;

    private long end;
    private long now;
    private long decodedCycle;

    Group(Datapath core, ReorderBuffer rob, int lineBytes) {
      this.core = core;
      this.rob = rob;
      lineMask = -lineBytes;
    }

    /** Fetches at most {@code room} instructions. */
    void fetch(InstructionStream stream, int room, long now, long decodedCycle) {
      end = rob.fetched + room;
      this.now = now;
      this.decodedCycle = decodedCycle;
      stream.stepWhile(this);
    }

    @Override
    public boolean take(long instruction, long pc, long nextPc, long accessAddress) {
      Operation operation = rob.at(rob.fetched);
      operation.begin(rob.fetched++, instruction, accessAddress, decodedCycle);
      operation.pc = pc;
      return operation.kind < Kind.BRANCH ? reaches(pc, nextPc) : passes(operation, nextPc);
    }

    private boolean passes(Operation branch, long nextPc) {
      if (!steer(core, branch, nextPc, now)) {
        return false;
      }
      long instruction = branch.instruction;
      long fallThrough = branch.pc + Instruction.lengthBytes(instruction);
      return reaches(branch.pc, TraceInstruction.is(instruction) ? nextPc : fallThrough);
    }

    private boolean reaches(long pc, long nextPc) {
      return rob.fetched < end && ((pc ^ nextPc) & lineMask) == 0;
    }
  }
}
