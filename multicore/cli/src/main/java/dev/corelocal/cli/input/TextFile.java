package dev.corelocal.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file however it was saved. All text input comes through here. */
public final class TextFile {
  private static final int MOST_BYTES = 16 << 20;

  private TextFile() {}

  /** Returns the text, with no byte-order mark and with {@code \n} between lines. */
  public static String read(Path file) throws BadInputException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + FileErrors.cause(e));
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(file + " is larger than 16 MiB; check that it is the right file");
    }
    String text = new String(bytes, charsetOf(bytes)).replaceFirst("^\uFEFF", "");
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(file + " is not text; save it as UTF-8");
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, character. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      int first = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
      if (first == 0xfffe || bytes[1] == 0) {
        return UTF_16LE;
      }
      if (first == 0xfeff || bytes[0] == 0) {
        return UTF_16BE;
      }
    }
    return Utf8.isWellFormed(bytes) ? UTF_8 : Charset.forName("windows-1252");
  }
}
