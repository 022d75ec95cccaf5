package dev.corelocal.uniproc.internal.pipeline;

import static dev.corelocal.uniproc.internal.pipeline.Operation.NEVER;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.kanata.KanataWriter;
import java.io.IOException;

/** What the {@link PipelineLog} knows of an instruction in flight. */
final class LoggedInstruction {
  /** The stages, in their order. Konata draws dependencies between those with an X. */
  private enum Stage {
    FETCH("F"),
    DECODE("Dc"),
    WINDOW("Iw"),
    REPLAY("Rp"),
    EXECUTE("X"),
    DONE("Cm");

    private final String label;

    Stage(String label) {
      this.label = label;
    }
  }

  final long id;
  final long sequence;
  private final KanataWriter writer;
  private final long instruction;
  private Stage stage = Stage.FETCH;

  /** When the stage ends, if time alone ends it. */
  private long stageEndCycle;

  /** Introduces an operation that was fetched in this cycle. */
  LoggedInstruction(KanataWriter writer, Datapath core, long sequence, long number, long now)
      throws IOException {
    this.writer = writer;
    this.sequence = sequence;
    Operation operation = core.rob.at(sequence);
    instruction = operation.instruction;
    String text = core.guest.stream().disassemble(operation.pc).orElse(kindName(operation.kind));
    id = writer.introduce(number, Long.toHexString(operation.pc) + ": " + text);
    if (operation.accessesMemory()) {
      writer.addTooltip(id, "address 0x" + Long.toHexString(operation.address) + "\\n");
    }
    enter(Stage.FETCH, now + 1);
  }

  private static String kindName(int kind) {
    return switch (kind) {
      case Kind.LOAD -> "load";
      case Kind.STORE -> "store";
      case Kind.ATOMIC -> "load and store";
      case Kind.BRANCH -> "branch";
      case Kind.JUMP -> "jump";
      case Kind.JUMP_INDIRECT -> "indirect jump";
      case Kind.TRAP -> "trap";
      default -> "operation";
    };
  }

  boolean writes(int register) {
    return Instruction.destination(instruction) == register;
  }

  int[] sources() {
    return new int[] {
      Instruction.source1(instruction),
      Instruction.source2(instruction),
      Instruction.source3(instruction)
    };
  }

  long stageEndCycle() {
    return stageEndCycle;
  }

  /** Moves on if its stage ends in this cycle. */
  void passTime(long cycle) throws IOException {
    if (stageEndCycle <= cycle) {
      enter(stage == Stage.FETCH ? Stage.DECODE : Stage.DONE, NEVER);
    }
  }

  /** Moves on to where the cycle that was just simulated has left it. */
  void follow(ReorderBuffer rob, long now) throws IOException {
    Operation operation = rob.at(sequence);
    if (stage.compareTo(Stage.EXECUTE) >= 0 || sequence >= rob.dispatched) {
      passTime(now);
    } else if (operation.doneTime < NEVER) {
      enter(Stage.EXECUTE, operation.doneTime);
    } else {
      Stage waiting = operation.hasAskedTlb() ? Stage.REPLAY : Stage.WINDOW;
      if (stage != waiting) {
        enter(waiting, NEVER);
      }
    }
  }

  private void enter(Stage next, long endCycle) throws IOException {
    stage = next;
    stageEndCycle = endCycle;
    writer.startStage(id, next.label);
  }
}
