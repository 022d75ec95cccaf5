package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.memory.Mmu;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a hart's instructions work on. */
final class ExecutionContext {
  final HartState state;
  final long[] registers;
  final Mmu mmu;
  final FloatInstructions floats;

  /** The address of the latest load, store or atomic. */
  long accessAddress;

  // The range of Hart.guardStack, which starts empty.
  long stackFloor;
  long stackTop;

  @Nullable LongSupplier clock;

  ExecutionContext(HartState state, Mmu mmu) {
    this.state = state;
    this.mmu = mmu;
    registers = state.registers;
    floats = new FloatInstructions(state.floatStatus);
  }

  /** Returns the machine code at an address, or -1 if any of it cannot be fetched. */
  long fetch(long pc) {
    int low = mmu.fetchHalfword(pc);
    if (low < 0 || Compressed.is(low)) {
      return low;
    }
    int high = mmu.fetchHalfword(pc + 2);
    return high < 0 ? high : (long) high << 16 | low;
  }

  long cycles() {
    return clock == null ? state.retired : clock.getAsLong();
  }
}
