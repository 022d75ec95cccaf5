package dev.corelocal.uniproc.internal.isa;

import java.util.ArrayList;
import java.util.List;

/** Turns machine code into the form that {@link Instruction} reads. */
final class Decoder {
  private static final int OPCODE_MASK = 0x7f;
  private static final Encoding[][] BY_OPCODE = groupByOpcode();

  private Decoder() {}

  static boolean isCompressed(int firstHalfword) {
    return (firstHalfword & 3) != 3;
  }

  /** Decodes the instruction that starts in a word's low half. */
  static long decode(int word) {
    return isCompressed(word)
        ? Instruction.withLength(decodeFull(Compressed.expand(word & 0xffff)), 2)
        : decodeFull(word);
  }

  private static long decodeFull(int word) {
    for (Encoding encoding : BY_OPCODE[word & OPCODE_MASK]) {
      if (encoding.matches(word)) {
        return encoding.decode(word);
      }
    }
    return Instruction.trap(Operation.ILLEGAL, 4);
  }

  private static Encoding[][] groupByOpcode() {
    List<List<Encoding>> groups = new ArrayList<>();
    for (int opcode = 0; opcode <= OPCODE_MASK; opcode++) {
      groups.add(new ArrayList<>());
    }
    for (Encoding encoding : Encodings.ALL) {
      groups.get(encoding.match() & OPCODE_MASK).add(encoding);
    }
    Encoding[][] table = new Encoding[groups.size()][];
    for (int opcode = 0; opcode <= OPCODE_MASK; opcode++) {
      table[opcode] = groups.get(opcode).toArray(new Encoding[0]);
    }
    return table;
  }
}
