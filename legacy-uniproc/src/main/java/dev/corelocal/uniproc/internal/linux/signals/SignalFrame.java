package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.linux.abi.StackLayout;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.ByteBuffer;

/** What Linux puts on the stack for a signal handler: a siginfo_t, then a ucontext_t. */
public final class SignalFrame {
  private static final int CONTEXT = Signal.INFO_BYTES;
  private static final int STACK = CONTEXT + 16;
  private static final int MASK = CONTEXT + 40;

  /** The pc takes the place of x0, and the floating-point registers follow the others. */
  private static final int REGISTERS = CONTEXT + 176;

  private static final int FCSR = REGISTERS + Register.COUNT * Long.BYTES;
  private static final int BYTES = CONTEXT + 960;

  private static final long RETURN_CODE_ADDRESS = StackLayout.TOP;

  /** {@code li a7, 139; ecall}, which is also how unwinders recognise a signal frame. */
  private static final long RETURN_CODE = 0x0000_0073_08b0_0893L;

  private SignalFrame() {}

  /** Maps the code that handlers return to. */
  public static void mapReturnCode(AddressSpace space, UserMemory memory) {
    long end = RETURN_CODE_ADDRESS + Page.BYTES;
    space.map(RETURN_CODE_ADDRESS, end, Page.READ | Page.WRITE);
    memory.writeLongs(RETURN_CODE_ADDRESS, RETURN_CODE);
    space.protect(RETURN_CODE_ADDRESS, end, Page.READ | Page.EXECUTE);
  }

  /** Saves the hart and the mask on the stack, and sets up a handler's arguments. */
  static void push(
      Hart hart,
      UserMemory memory,
      AlternateStack stack,
      boolean asksForAlternate,
      Signal signal,
      long mask) {
    long address = stack.frameAddress(BYTES, asksForAlternate);
    ByteBuffer frame = UserMemory.structure(BYTES);
    frame.put(0, signal.toInfo().array());
    frame.putLong(MASK, mask).putLong(REGISTERS, hart.pc()).putInt(FCSR, hart.fcsr());
    for (int i = 1; i < Register.COUNT; i++) {
      frame.putLong(REGISTERS + Long.BYTES * i, hart.register(i));
    }
    memory.write(address, frame);
    stack.writeToFrame(address + STACK);
    hart.dropReservation();
    hart.setRegister(Register.SP, address);
    hart.setRegister(Register.RA, RETURN_CODE_ADDRESS);
    hart.setRegister(Register.A0, signal.number());
    hart.setRegister(Register.A1, address);
    hart.setRegister(Register.A2, address + CONTEXT);
  }

  /** Restores the hart from the frame at its stack pointer, and returns the saved mask. */
  static long pop(Hart hart, UserMemory memory, AlternateStack stack) {
    long address = hart.register(Register.SP);
    hart.jumpTo(memory.readLong(address + REGISTERS));
    for (int i = 1; i < Register.COUNT; i++) {
      hart.setRegister(i, memory.readLong(address + REGISTERS + (long) Long.BYTES * i));
    }
    hart.setFcsr(memory.readInt(address + FCSR));
    stack.readFromFrame(address + STACK);
    return memory.readLong(address + MASK);
  }
}
