package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.Operation;
import dev.corelocal.uniproc.spi.memory.DirectTlb;
import org.objectweb.asm.Opcodes;

/** Compiles loads and stores. */
final class MemoryCompiler {
  private MemoryCompiler() {}

  /** Sets the variable of a load's destination. */
  static void compileLoad(MethodWriter writer, DecodedInstruction load, long site) {
    pushAddress(writer, load);
    access(
        writer,
        load.bytes() == Long.BYTES ? "load" : "loadPart",
        load,
        MethodWriter.LOAD_TAGS,
        site);
    long mask = maskOf(load);
    if (load.operation() != Operation.LOAD) {
      boolean boxes = load.operation() == Operation.LOAD_BOXED;
      writer.pushLong(boxes ? ~mask : mask);
      writer.emit(boxes ? Opcodes.LOR : Opcodes.LAND);
    } else if (load.bytes() == Integer.BYTES) {
      writer.emit(Opcodes.L2I, Opcodes.I2L);
    } else if (load.bytes() < Integer.BYTES) {
      writer.emit(Opcodes.L2I, load.bytes() == 1 ? Opcodes.I2B : Opcodes.I2S, Opcodes.I2L);
    }
    writer.popBits(load.destination());
  }

  static void compileStore(MethodWriter writer, DecodedInstruction store, long site) {
    pushAddress(writer, store);
    writer.pushBits(store.source2());
    boolean isWhole = store.bytes() == Long.BYTES;
    if (!isWhole) {
      writer.pushLong(maskOf(store));
    }
    access(writer, isWhole ? "store" : "storePart", store, MethodWriter.STORE_TAGS, site);
  }

  private static long maskOf(DecodedInstruction access) {
    return -1L >>> (Long.SIZE - Byte.SIZE * access.bytes());
  }

  private static void pushAddress(MethodWriter writer, DecodedInstruction access) {
    writer.push(access.source1());
    writer.add(access.immediate());
  }

  private static void access(
      MethodWriter writer, String method, DecodedInstruction access, int tags, long site) {
    writer.pushVariable(tags);
    writer.pushVariable(MethodWriter.SLABS);
    writer.pushInt(-DirectTlb.SLAB_BYTES | (access.bytes() - 1));
    writer.callGuarded(GuardedOperations.class, method, site);
  }
}
