package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.isa.encoding.Bits;
import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.isa.encoding.Encoding;
import dev.corelocal.uniproc.internal.isa.encoding.Encodings;
import dev.corelocal.uniproc.internal.isa.encoding.OperandLayout;
import dev.corelocal.uniproc.spi.isa.Operation;

/** Turns machine code into the form that {@link Instruction} reads. */
final class Decoder {
  private Decoder() {}

  /** Decodes the instruction that starts in a word's low half. */
  static long decode(int word) {
    return Compressed.is(word)
        ? decodeFull(Compressed.expand(word & 0xffff), 2)
        : decodeFull(word, 4);
  }

  private static long decodeFull(int word, int lengthBytes) {
    Encoding encoding = Encodings.find(word);
    if (encoding == null) {
      return Instruction.trap(Operation.ILLEGAL, lengthBytes);
    }
    int kind = Kind.of(encoding.operation());
    boolean isAccess = kind == Kind.LOAD || kind == Kind.STORE || kind == Kind.ATOMIC;
    int accessBytes = isAccess ? 1 << Bits.field(word, 13, 12) : 0;
    OperandLayout layout = encoding.layout();
    long operands =
        Instruction.operands(
            layout.destination(word),
            layout.source1(word),
            layout.source2(word),
            layout.source3(word),
            layout.immediate(word));
    return Instruction.withLength(
        Instruction.template(encoding.operation(), kind, accessBytes) | operands, lengthBytes);
  }
}
