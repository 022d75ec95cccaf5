package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.Operation;
import org.objectweb.asm.Opcodes;

/** Compiles loads and stores. */
final class MemoryCompiler {
  private MemoryCompiler() {}

  /** Sets the variable of a load's destination. */
  static void compileLoad(MethodWriter writer, DecodedInstruction load, long site) {
    pushAddress(writer, load);
    access(writer, "load", load, MethodWriter.LOAD_TAGS, site);
    // The slow path's result is extended already, and doing that again changes nothing.
    long mask = -1L >>> (Long.SIZE - Byte.SIZE * load.bytes());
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
    access(writer, "store", store, MethodWriter.STORE_TAGS, site);
  }

  private static void pushAddress(MethodWriter writer, DecodedInstruction access) {
    writer.push(access.source1());
    writer.add(access.immediate());
  }

  private static void access(
      MethodWriter writer, String verb, DecodedInstruction access, int tags, long site) {
    writer.pushVariable(tags);
    writer.pushVariable(MethodWriter.SLABS);
    writer.callGuarded(GuardedOperations.class, verb + Byte.SIZE * access.bytes(), site);
  }
}
