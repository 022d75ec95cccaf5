package dev.corelocal.uniproc.isa;

/** Turns machine code into the form that {@link Instruction} reads. */
final class Decoder {
  private static final Encoding[] ENCODINGS = Encodings.ALL.toArray(new Encoding[0]);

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
    for (Encoding encoding : ENCODINGS) {
      if (encoding.matches(word)) {
        return encoding.decode(word);
      }
    }
    return Instruction.trap(Operation.ILLEGAL, 4);
  }
}
