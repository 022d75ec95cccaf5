package dev.corelocal.experiments.internal.simpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.FileErrors;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Reads SimPoint's {@code .bb} file, gzipped or not, one vector at a time. Not thread-safe. */
final class VectorReader implements Closeable {
  /** Takes one element of a vector. */
  interface BlockVisitor {
    void visit(long block, double instructions);
  }

  private static final Splitter FIELDS = Splitter.on(CharMatcher.anyOf(": \t")).omitEmptyStrings();

  private static final CharMatcher INDENT = CharMatcher.anyOf(" \t\uFEFF");
  private static final Pattern START = Pattern.compile("T\\s*(:|$)");

  private final Path file;
  private final BufferedReader text;
  private long lineNumber;

  VectorReader(Path file) {
    this.file = file;
    try {
      text = new BufferedReader(new InputStreamReader(open(file), UTF_8));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens a file, and decompresses it if need be. */
  static InputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      byte[] start = in.readNBytes(2);
      in.reset();
      return GzipCompressorInputStream.matches(start, start.length)
          ? GzipCompressorInputStream.builder()
              .setInputStream(in)
              .setDecompressConcatenated(true)
              .get()
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Visits the next vector's elements, or returns false at the end. */
  boolean next(BlockVisitor visitor) {
    String line = nextVectorLine();
    if (line == null) {
      return false;
    }
    for (Iterator<String> fields = FIELDS.split(line.substring(1)).iterator(); fields.hasNext(); ) {
      String blockText = fields.next();
      String countText = fields.hasNext() ? fields.next() : "";
      Long block = Longs.tryParse(blockText);
      double count = parseCount(countText);
      if (block == null || !(count >= 0 && count <= Long.MAX_VALUE)) {
        throw new BadInputException(
            "%s:%s: '%s' is not a block's number and its count; a vector looks like T:1:48 :3:24"
                .formatted(
                    file,
                    lineNumber,
                    Ascii.truncate(":" + blockText + ":" + countText, 40, "...")));
      }
      visitor.visit(block, count);
    }
    return true;
  }

  /** SimPoint takes fractions too, but nearly all counts are whole, and those parse far faster. */
  private static double parseCount(String text) {
    Long whole = Longs.tryParse(text);
    return whole != null ? whole : requireNonNullElse(Doubles.tryParse(text), Double.NaN);
  }

  /** Skips any other line, as SimPoint does, such as the comments that Valgrind writes. */
  private @Nullable String nextVectorLine() {
    try {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        lineNumber++;
        String vector = INDENT.trimFrom(line);
        if (START.matcher(vector).lookingAt()) {
          return vector;
        }
      }
      return null;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private BadInputException unreadable(IOException e) {
    return new BadInputException(
        "cannot read %s: %s"
            .formatted(
                file,
                e instanceof EOFException
                    ? "it is cut short; copy it again"
                    : FileErrors.cause(e)));
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
