package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.Outcome.Exit;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.isa.Operation;
import dev.corelocal.uniproc.spi.memory.Page;
import org.jspecify.annotations.Nullable;

/** Decodes instructions into {@link Action}s as it meets them, links those, and executes them. */
final class Interpreter {
  private static final long TRAP = Instruction.trap(Operation.ILLEGAL, 4);

  /** Leaving the inner loop now and then lets a long one move on to better compiled code. */
  private static final int LONGEST_STRETCH = 1 << 14;

  private final ExecutionContext context;
  private final HartState state;
  private final Mmu mmu;
  private final Action undecoded = new Undecoded();

  Interpreter(ExecutionContext context) {
    this.context = context;
    state = context.state;
    mmu = context.mmu;
  }

  long step() {
    Action action = current();
    return retire(action, action.execute(context));
  }

  /** Follows the links between steps, which saves looking each action up. */
  void stepWhile(InstructionStream.Consumer consumer) {
    Action action = current();
    while (true) {
      long pc = state.pc;
      Outcome outcome = action.execute(context);
      long instruction = retire(action, outcome);
      if (!consumer.take(instruction, pc, state.pc, context.accessAddress)) {
        return;
      }
      action = (outcome instanceof Action next && next.pc == state.pc) ? next : current();
    }
  }

  private Action current() {
    Action action = decodedAt(state.pc);
    return action == null ? undecoded : action;
  }

  /** Ends a step whose action has had this outcome, and returns its instruction. */
  private long retire(Action action, Outcome outcome) {
    if (action == undecoded) {
      return outcome instanceof Action decoded ? retire(decoded, decoded.execute(context)) : TRAP;
    }
    if (outcome instanceof Action next) {
      state.pc = next.pc;
      state.retired++;
    } else if (!finish(action, outcome)) {
      return TRAP;
    }
    return action.instruction;
  }

  long run(long budget) {
    long start = state.retired;
    for (long left = budget; left > 0; left = budget - (state.retired - start)) {
      Action first = actionAt(state.pc);
      if (first == null || !runDecoded(first, (int) Math.min(left, LONGEST_STRETCH))) {
        break;
      }
    }
    return state.retired - start;
  }

  /**
   * Runs until the budget is spent or decoding is needed, which is left to the caller so that this
   * compiles quickly. Returns false if it stops at a trap.
   */
  private boolean runDecoded(Action first, int budget) {
    long end = state.retired + budget;
    Action action = first;
    for (int left = budget; left > 0; left--) {
      Outcome outcome = action.execute(context);
      if (outcome instanceof Action next) {
        action = next;
        continue;
      }
      state.retired = end - left;
      if (!finish(action, outcome)) {
        return false;
      }
      action = decodedAt(state.pc);
      if (action == null) {
        return true;
      }
    }
    state.retired = end;
    state.pc = action.pc;
    return true;
  }

  /**
   * As {@link #run(long)}. It is a loop apart, so that the JIT compiles that one with no observer.
   */
  long run(long budget, Hart.Observer observer) {
    long end = state.retired + budget;
    Action action = budget > 0 ? actionAt(state.pc) : null;
    long left = budget;
    while (action != null) {
      Outcome outcome = action.execute(context);
      if (outcome instanceof Action next) {
        observer.executed(action.instruction, action.pc, next.pc, context.accessAddress);
        if (--left == 0) {
          state.pc = next.pc;
          break;
        }
        action = next;
        continue;
      }
      state.retired = end - left;
      if (!finish(action, outcome)) {
        break;
      }
      observer.executed(action.instruction, action.pc, state.pc, context.accessAddress);
      action = --left == 0 ? null : actionAt(state.pc);
    }
    state.retired = end - left;
    return budget - left;
  }

  /** Retires an action that has ended a chain, or returns false, with the pc at it, if it traps. */
  private boolean finish(Action action, Outcome exit) {
    if (exit == Exit.DECLINED) {
      state.pc = action.pc;
      if (!action.executeDeclined(context)) {
        return false;
      }
      state.pc = action.nextPc();
    } else if (exit != Exit.REDIRECTED) {
      state.pc = exit == Exit.BRANCHED ? action.pc + action.immediate : action.nextPc();
      if (Page.floor(state.pc) == Page.floor(action.pc)) {
        link(action, exit);
      }
    }
    state.retired++;
    return true;
  }

  /** Replaces an exit with the action at the pc, if that has been decoded. */
  private void link(Action action, Outcome exit) {
    Action successor = decodedAt(state.pc);
    if (successor == null) {
      return;
    }
    if (exit == Exit.BRANCHED) {
      action.target = successor;
    } else {
      action.next = successor;
    }
  }

  /** Returns null if the instruction cannot be fetched. */
  @Nullable Action actionAt(long pc) {
    Action action = decodedAt(pc);
    return action != null ? action : decode(pc);
  }

  private @Nullable Action decodedAt(long pc) {
    return mmu.decodedPage(pc) instanceof CodePage page ? page.find(pc) : null;
  }

  private @Nullable Action decode(long pc) {
    long word = context.fetch(pc);
    if (word < 0) {
      return null;
    }
    CodePage page = (CodePage) mmu.decodedPage(pc);
    if (page == null) {
      page = new CodePage();
      mmu.setDecodedPage(pc, page);
    }
    return page.keep(Decoder.decode((int) word), pc);
  }

  /**
   * Stands in for the action at the pc, and leads to it. Being one action among many, it keeps the
   * JIT from compiling the whole decoder into each caller of {@link #step}.
   */
  private final class Undecoded extends Action {
    Undecoded() {
      super(TRAP, 0);
    }

    @Override
    Outcome execute(ExecutionContext context) {
      Action action = decode(state.pc);
      return action == null ? Exit.DECLINED : action;
    }
  }
}
