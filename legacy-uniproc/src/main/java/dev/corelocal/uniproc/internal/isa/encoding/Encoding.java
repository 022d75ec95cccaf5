package dev.corelocal.uniproc.internal.isa.encoding;

/**
 * One 32-bit instruction: the words whose bits under {@code mask} equal {@code match}.
 *
 * @param operation a constant of {@link Operation}
 */
public record Encoding(String mnemonic, int mask, int match, OperandLayout layout, int operation) {
  // Masks, named for the last field that they add to the opcode.
  static final int OPCODE = 0x0000_007f;
  static final int FUNCT3 = 0x0000_707f;
  static final int FUNCT6 = 0xfc00_707f;
  static final int FUNCT7 = 0xfe00_707f;
  static final int FUNCT12 = 0xfff0_707f;

  boolean matches(int word) {
    return (word & mask) == match;
  }
}
