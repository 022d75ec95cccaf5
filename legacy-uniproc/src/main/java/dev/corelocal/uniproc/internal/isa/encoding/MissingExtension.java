package dev.corelocal.uniproc.internal.isa.encoding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The well-known extensions that are not simulated, and how to recognise their instructions. */
public enum MissingExtension {
  VECTOR(
      "a vector instruction (V)",
      bits(0x0000_007f, 0x57, 0x77),
      // Loads and stores, by the width of their elements.
      bits(0x0000_705f, 0x0007, 0x5007, 0x6007, 0x7007)),
  VECTOR_STATUS(
      "a vector instruction (V) that accesses a vector CSR",
      bits(0xfff0_007f, 0x0080_0073, 0x0090_0073, 0x00a0_0073, 0x00f0_0073),
      bits(0xfff0_007f, 0xc200_0073, 0xc210_0073, 0xc220_0073)),
  QUAD_PRECISION(
      "a quad-precision instruction (Q)",
      bits(0x0000_705f, 0x4007),
      bits(0x0600_0073, 0x0600_0043),
      bits(0x0600_007f, 0x0600_0053),
      bits(0xf9f0_007f, 0x4030_0053)),
  BFLOAT16("a bfloat16 conversion (Zfbfmin)", bits(0xfff0_007f, 0x4480_0053, 0x4060_0053)),
  CARRYLESS_MULTIPLY(
      "a carry-less multiplication (Zbc or Zbkc)",
      bits(0xfe00_707f, 0x0a00_1033, 0x0a00_2033, 0x0a00_3033)),
  PACKING(
      "a bit manipulation for cryptography (Zbkb)",
      bits(0xfe00_707f, 0x0800_4033, 0x0800_7033, 0x0800_403b),
      bits(0xfff0_707f, 0x6870_5013)),
  CROSSBAR("a crossbar permutation (Zbkx)", bits(0xfe00_707f, 0x2800_2033, 0x2800_4033)),
  NIST_CRYPTOGRAPHY(
      "an AES or SHA-2 instruction (Zkn)",
      bits(0xf200_707f, 0x3200_0033),
      bits(0xfe00_707f, 0x7e00_0033),
      bits(0xfff0_707f, 0x3000_1013),
      bits(0xff00_707f, 0x3100_1013),
      bits(0xff80_707f, 0x1000_1013)),
  SHANGMI_CRYPTOGRAPHY(
      "an SM3 or SM4 instruction (Zks)",
      bits(0xffe0_707f, 0x1080_1013),
      bits(0x3a00_707f, 0x3000_0033)),
  CACHE_MANAGEMENT(
      "a cache-block operation (Zicbom)", bits(0xfff0_7fff, 0x0000_200f, 0x0010_200f, 0x0020_200f)),
  CACHE_ZEROING("a cache-block zeroing (Zicboz)", bits(0xfff0_7fff, 0x0040_200f)),
  NARROW_ATOMICS("an atomic on a byte or halfword (Zabha)", bits(0x0000_607f, 0x002f)),
  COMPARE_AND_SWAP(
      "an atomic compare-and-swap (Zacas)",
      bits(0xf800_707f, 0x2800_202f, 0x2800_302f, 0x2800_402f)),
  WAIT_ON_RESERVATION("a wait on a reservation (Zawrs)", bits(-1, 0x00d0_0073, 0x01d0_0073)),
  MAY_BE_OPERATIONS(
      "a may-be-operation (Zimop)", bits(0xb3c0_707f, 0x81c0_4073), bits(0xb200_707f, 0x8200_4073)),
  COMPRESSED_MAY_BE_OPERATIONS("a compressed may-be-operation (Zcmop)", bits(0xf8ff, 0x6081)),
  VENDOR("an instruction of a vendor's own extension", bits(0x7f, 0x0b, 0x2b, 0x5b, 0x7b));

  /** The words whose bits under a mask equal one of the matches. */
  private record Pattern(int mask, List<Integer> matches) {}

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  private final List<Pattern> patterns;

  MissingExtension(String description, Pattern... patterns) {
    this.description = description;
    this.patterns = List.of(patterns);
  }

  /** Returns the extension that has an instruction which is illegal here. */
  public static Optional<MissingExtension> of(int word) {
    return Arrays.stream(values()).filter(extension -> extension.has(word)).findFirst();
  }

  /** Says what such an instruction is, as in "a vector instruction (V)". */
  public String description() {
    return description;
  }

  private boolean has(int word) {
    return patterns.stream().anyMatch(pattern -> pattern.matches.contains(word & pattern.mask));
  }

  private static Pattern bits(int mask, Integer... matches) {
    return new Pattern(mask, List.of(matches));
  }
}
