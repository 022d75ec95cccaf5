package dev.corelocal.uniproc.internal.linux.stack;

import dev.corelocal.uniproc.internal.isa.Hart;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mapping;
import dev.corelocal.uniproc.spi.memory.Page;

/**
 * The stacks that a program maps for its further threads. The kernel is not told their extent, but
 * C libraries put a guard below each: pages that are mapped and permit nothing.
 */
public final class ThreadStacks {
  /** Says what decides their size, and how to get larger ones. */
  public static final String LIMIT_DESCRIPTION =
      "a thread's stack is full; raise guest.stack to a size in MiB, or the size that the program"
          + " asks for with OMP_STACKSIZE or pthread_attr_setstacksize";

  private static final int NO_ACCESS = 0;

  private ThreadStacks() {}

  /** Keeps the frames of a new thread from passing over its stack's guard, if it has one. */
  public static void guard(Hart hart, AddressSpace space) {
    long top = hart.register(Register.SP);
    long floor = bottomAt(top, space) - Page.BYTES;
    if (space.permissionsAt(floor) == NO_ACCESS) {
      hart.guardStack(floor, top + 1);
    }
  }

  /** Returns the lowest address of the stack that a stack pointer is in, or has just left. */
  public static long bottomAt(long stackPointer, AddressSpace space) {
    return space.mappingAt(stackPointer - 1).map(ThreadStacks::bottomOf).orElse(stackPointer);
  }

  /** Whether an address at which an access has failed is in the guard of the stack in use. */
  public static boolean isGuard(long address, long stackPointer, AddressSpace space) {
    boolean isJustBelow = address < stackPointer && stackPointer - address <= Page.BYTES;
    return space.permissionsAt(address) == NO_ACCESS
        && (isJustBelow || space.permissionsAt(stackPointer) == NO_ACCESS);
  }

  private static long bottomOf(Mapping mapping) {
    return mapping.permissions() == NO_ACCESS ? mapping.end() : mapping.start();
  }
}
