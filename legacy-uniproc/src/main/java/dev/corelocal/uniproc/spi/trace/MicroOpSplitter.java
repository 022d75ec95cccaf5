package dev.corelocal.uniproc.spi.trace;

import static dev.corelocal.uniproc.spi.trace.SpecialRegisters.INSTRUCTION_POINTER;
import static dev.corelocal.uniproc.spi.trace.SpecialRegisters.STACK_POINTER;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into the core's operations, as an x86 decoder does: one for each load, then one
 * for each store, then the branch. Most records make one. The last writes the record's registers,
 * and alone counts as an instruction.
 */
final class MicroOpSplitter {
  /** Four loads, four stores and a branch, with a join before the loads and one after. */
  private static final int MOST_OPERATIONS = 11;

  private static final int LOAD_SOURCES = 2;
  private static final int MOST_SOURCES = 3;

  final long[] operations = new long[MOST_OPERATIONS];
  final long[] addresses = new long[MOST_OPERATIONS];

  private final RegisterMapper names = new RegisterMapper();
  private int count;

  /** If there is one, the instruction pointer is renamed too. */
  @Nullable RegisterCensus census;

  // Sets of names: what the next operation waits for, what is taken for a store's base, and the
  // results that pass between this record's operations.
  private int sources;
  private int base;
  private int temporaries;

  /** Fills {@link #operations} and {@link #addresses}, and returns how many there are. */
  int split(ByteBuffer records, int offset, RecordLayout layout) {
    int read = records.getInt(offset + layout.sourcesOffset);
    int written = layout.destinations(records, offset);
    int loads = usedSlots(records, offset + layout.loadsOffset, RecordLayout.INPUT_SLOTS);
    int stores = usedSlots(records, offset + layout.storesOffset, layout.outputSlots);
    boolean branches = SpecialRegisters.includes(written, INSTRUCTION_POINTER);
    boolean writesStack = SpecialRegisters.includes(written, STACK_POINTER);
    // As in ChampSim, the decoder works out a stack pointer that moves by a constant.
    if (writesStack
        && (branches
            || (loads | stores) != 0
            || (SpecialRegisters.of(read) & SpecialRegisters.OTHER) == 0)) {
      written = SpecialRegisters.without(written, STACK_POINTER);
    }
    if (census != null) {
      census.note(read);
      census.note(written);
    } else if (branches) {
      written = SpecialRegisters.without(written, INSTRUCTION_POINTER);
    }
    count = 0;
    sources = names.read(read);
    base = names.read(read & 0xff);
    if (!branches && stores == 0 && Integer.bitCount(loads) == 1) {
      finish(Kind.LOAD, written, first(records, offset + layout.loadsOffset, loads), 0);
      return count;
    }
    if (loads != 0) {
      addLoads(records, offset + layout.loadsOffset, loads);
    }
    for (; stores != 0; stores &= stores - 1) {
      long address = first(records, offset + layout.storesOffset, stores);
      if (!branches && Integer.bitCount(stores) == 1) {
        finish(Kind.STORE, written, address, 0);
        return count;
      }
      narrowSources(MOST_SOURCES);
      add(Kind.STORE, 0, address, TraceInstruction.PART);
    }
    if (branches) {
      int roles = SpecialRegisters.of(read);
      int kind = SpecialRegisters.branchKind(roles, writesStack);
      boolean taken = kind != Kind.BRANCH || records.get(offset + RecordLayout.TAKEN) != 0;
      long flags =
          SpecialRegisters.linkFlags(roles, writesStack) | (taken ? TraceInstruction.TAKEN : 0);
      finish(kind, written, 0, flags);
    } else {
      finish(Kind.INT_ALU, written, 0, 0);
    }
    return count;
  }

  /** Returns a bit for each slot that holds an address. */
  private static int usedSlots(ByteBuffer records, int offset, int slots) {
    int used = usedPair(records, offset);
    return slots == 2 ? used : used | usedPair(records, offset + 2 * Long.BYTES) << 2;
  }

  private static int usedPair(ByteBuffer records, int offset) {
    return (Long.signum(records.getLong(offset)) & 1)
        | (Long.signum(records.getLong(offset + Long.BYTES)) & 1) << 1;
  }

  private static long first(ByteBuffer records, int offset, int slots) {
    return records.getLong(offset + Integer.numberOfTrailingZeros(slots) * Long.BYTES);
  }

  /** Adds loads that run side by side, for which the rest of the record waits. */
  private void addLoads(ByteBuffer records, int offset, int slots) {
    narrowSources(LOAD_SOURCES);
    int loaded = 0;
    for (int rest = slots; rest != 0; rest &= rest - 1) {
      int name = temporary();
      add(Kind.LOAD, name, first(records, offset, rest), TraceInstruction.PART);
      loaded |= 1 << name;
    }
    sources = loaded;
  }

  private void finish(int kind, int written, long address, long flags) {
    narrowSources(kind == Kind.LOAD ? LOAD_SOURCES : MOST_SOURCES);
    names.release(temporaries);
    temporaries = 0;
    add(kind, names.write(written), address, flags);
  }

  /** If there are too many sources for one operation, has another join three of them. */
  private void narrowSources(int most) {
    if (Integer.bitCount(sources) > most) {
      int name = temporary();
      sources = add(Kind.INT_ALU, name, 0, TraceInstruction.PART) | 1 << name;
    }
  }

  private int temporary() {
    int name = names.take();
    temporaries |= 1 << name;
    return name;
  }

  /** Adds an operation that waits for up to three of the sources, and returns the rest. */
  private int add(int kind, int destination, long address, long flags) {
    int first = lowest((sources & base) != 0 ? base : sources);
    int rest = sources & ~(1 << first);
    int second = lowest(rest);
    rest &= rest - 1;
    // The core keeps a load's second source for the store that feeds it.
    long operation =
        kind == Kind.LOAD
            ? TraceInstruction.of(kind, destination, first, 0, second)
            : TraceInstruction.of(kind, destination, first, second, lowest(rest));
    operations[count] = operation | flags;
    addresses[count++] = address;
    return rest & (rest - 1);
  }

  /** Returns 0 for the empty set. */
  private static int lowest(int names) {
    return Integer.numberOfTrailingZeros(names) & (Integer.SIZE - 1);
  }
}
