package dev.corelocal.chip.spi.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.uniproc.spi.trace.RecordLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells from the first bytes of a trace, decompressed, which records it holds, or what else. */
final class TraceFormat {
  /** How much is looked at. It is a whole number of records in both layouts. */
  static final int START_BYTES = 64 * 96;

  static final String ELF_MAGIC = "\177ELF";
  static final String AGAIN = "; fetch or record it again";

  private static final int TAR_MAGIC_OFFSET = 257;

  private TraceFormat() {}

  /**
   * Returns the layout of the records.
   *
   * @param start the first {@link #START_BYTES}, or all that there is
   * @param stated the layout that the user gave, if any
   */
  static RecordLayout layoutOf(byte[] start, @Nullable RecordLayout stated) throws IOException {
    String text = new String(start, ISO_8859_1);
    refuseOtherFormats(text);
    List<RecordLayout> fitting =
        Arrays.stream(RecordLayout.values())
            .filter(layout -> layout.fits(ByteBuffer.wrap(start)))
            .toList();
    if (stated != null) {
      if (!fitting.isEmpty() && !fitting.contains(stated)) {
        throw new IOException(
            "its records have %s bytes, not %s; leave out %s"
                .formatted(fitting.get(0).bytes(), stated.bytes(), TraceFile.optionFor(stated)));
      }
      return stated;
    }
    if (fitting.isEmpty()) {
      throw new IOException(
          "it is not an ELF executable or a ChampSim trace, "
              + describe(text)
              + "; name a trace, or build a program with riscv64-linux-gnu-gcc");
    }
    return fitting.stream()
        .filter(layout -> start.length % layout.bytes() == 0)
        .findFirst()
        .orElse(fitting.get(0));
  }

  private static void refuseOtherFormats(String start) throws IOException {
    if (start.isEmpty()) {
      throw new IOException("it is empty" + AGAIN);
    }
    if (start.startsWith("ustar", TAR_MAGIC_OFFSET)) {
      throw new IOException("it is a tar archive; unpack it with tar -xf, and name a trace in it");
    }
    if (start.startsWith("PK\3\4")) {
      throw new IOException("it is a zip archive; unpack it, and name a trace in it");
    }
    if (start.startsWith(ELF_MAGIC)) {
      throw new IOException("it is a program, compressed or in a pipe; name the ELF file itself");
    }
    if (Compression.startedBy(start) != Compression.NONE) {
      throw new IOException("it is compressed twice; unpack it once");
    }
  }

  private static String describe(String start) {
    if (start.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))) {
      return "but text";
    }
    return start.length() < RecordLayout.STANDARD.bytes()
        ? "or is cut short within its first record"
        : "whose records have 64 or 96 bytes";
  }

  static IOException cutShort(long spareBytes, RecordLayout layout) {
    return new IOException(
        "it is cut short, %s bytes into a record of %s%s"
            .formatted(spareBytes, layout.bytes(), AGAIN));
  }
}
