package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Disassembler;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * One RV64 hardware thread in user mode, with the {@link Extensions}. It is used by one host thread
 * at a time.
 */
public final class Hart implements InstructionStream, Stateful {
  /** Sees instructions as they are executed, during which the hart's own state is stale. */
  @FunctionalInterface
  public interface Observer {
    /** Sees one. The address means something only for a load, a store or an atomic. */
    void executed(long instruction, long pc, long nextPc, long accessAddress);
  }

  private final HartState state = new HartState();
  private final HartState checkpoint = new HartState();
  private final Mmu mmu;
  private final ExecutionContext context;
  private final Interpreter interpreter;
  private final TranslatableHart view;

  /** Creates a hart whose registers are all zero. */
  public Hart(Mmu mmu) {
    this.mmu = mmu;
    context = new ExecutionContext(state, mmu);
    interpreter = new Interpreter(context);
    view = new TranslatorView(context, interpreter);
  }

  @Override
  public long pc() {
    return state.pc;
  }

  /** Sets the address of the next instruction. Its lowest bit is ignored. */
  @Override
  public void jumpTo(long pc) {
    state.pc = pc & ~1L;
  }

  /**
   * Executes one instruction and returns it, for {@link Instruction} to read. If it traps, nothing
   * changes and the result has kind {@link Kind#TRAP}. Only the first use of an instruction or of a
   * page allocates.
   */
  @Override
  public long step() {
    return interpreter.step();
  }

  @Override
  public void stepWhile(Consumer consumer) {
    interpreter.stepWhile(consumer);
  }

  @Override
  public void completeSerializing(long instruction) {
    int destination = Instruction.destination(instruction);
    if (Instruction.readsClock(instruction) && destination != Instruction.NO_DESTINATION) {
      setRegister(destination, cycles());
    }
  }

  @Override
  public long accessAddress() {
    return context.accessAddress;
  }

  /** Executes until the budget is spent or a trap is next, and returns how many it executed. */
  public long run(long budget) {
    return interpreter.run(budget);
  }

  /** As {@link #run(long)}, and shows each instruction to an observer. */
  public long runObserved(long budget, Observer observer) {
    return interpreter.run(budget, observer);
  }

  /** Has an executor do a {@link #run}. */
  public long run(long budget, UntimedExecutor executor) {
    return executor.run(view, budget);
  }

  /**
   * Starts a wrong path, on which anything may be executed. Calls do not nest, and no trap may be
   * handled before {@link #rollBack}. A store to a page that was never written traps there.
   */
  @Override
  public void beginSpeculation() {
    checkpoint.copyFrom(state);
    mmu.beginSpeculation();
  }

  /** Returns the hart and its memory to how they were at {@link #beginSpeculation}. */
  @Override
  public void rollBack() {
    state.copyFrom(checkpoint);
    mmu.rollBack();
  }

  @Override
  public Optional<String> disassemble(long pc) {
    long word = context.fetch(pc);
    return word < 0 ? Optional.empty() : Optional.of(Disassembler.disassemble((int) word, pc));
  }

  /** Sets the source of simulated cycles. By default each instruction takes one. */
  public void setClock(LongSupplier cycles) {
    context.clock = cycles;
  }

  /** Returns the simulated time, in cycles. */
  public long cycles() {
    return context.cycles();
  }

  /** Returns how many instructions have been executed, system calls included. */
  public long retired() {
    return state.retired;
  }

  /**
   * Makes a frame trap as a stack overflow if it would take sp from {@code [floor, top)} to below
   * {@code floor}. A switch to another stack does not trap. A later call replaces the range.
   *
   * @param floor the lower end of the unmapped gap below the stack
   */
  public void guardStack(long floor, long top) {
    context.stackFloor = floor;
    context.stackTop = top;
  }

  /** Returns why the instruction at the pc traps, which it must. */
  public Trap pendingTrap() {
    return Trap.of(state, context.fetch(state.pc));
  }

  /** Counts the {@code ecall} at the pc as executed, and moves past it. */
  public void retireSystemCall() {
    state.pc += 4;
    state.retired++;
  }

  /** Makes the next store-conditional fail. */
  public void dropReservation() {
    state.reservedAddress = HartState.NO_RESERVATION;
  }

  /** Returns a register, numbered as in {@link Instruction}. */
  public long register(int number) {
    return state.registers[number];
  }

  /** Sets a register other than x0. */
  public void setRegister(int number, long value) {
    state.registers[number] = value;
  }

  /** Returns the floating-point rounding mode and flags. */
  public int fcsr() {
    return state.floatStatus.fcsr();
  }

  /** Sets the floating-point rounding mode and flags. */
  public void setFcsr(int fcsr) {
    state.floatStatus.setFcsr(fcsr);
  }

  @Override
  public void save(StateWriter out) throws IOException {
    for (int i = 1; i < Register.COUNT; i++) {
      out.writeLong(register(i));
    }
    out.writeInt(fcsr());
    out.writeLong(state.pc);
    out.writeLong(state.retired);
    out.writeLong(state.reservedAddress);
    out.writeLong(state.reservedValue);
    out.writeLong(context.stackFloor);
    out.writeLong(context.stackTop);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    for (int i = 1; i < Register.COUNT; i++) {
      setRegister(i, in.readLong());
    }
    setFcsr(in.readInt());
    jumpTo(in.readLong());
    state.retired = in.readCount();
    state.reservedAddress = in.readLong();
    state.reservedValue = in.readLong();
    context.stackFloor = in.readLong();
    context.stackTop = in.readLong();
  }
}
