package dev.corelocal.chip.spi.trace;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** The ways in which a trace is compressed. Each may have several members, one after another. */
public enum Compression {
  GZIP("\037\213\010", ".gz"),
  XZ("\3757zXZ\0", ".xz"),
  BZIP2("BZh", ".bz2"),
  /** It may start with a skippable frame, as what pzstd writes does. */
  ZSTD("\\(\265/\375|[P-_]\\*M\030", ".zst"),
  NONE("", "");

  /** Enough for a dictionary four times that of {@code xz -9}. */
  private static final int XZ_MEMORY_LIMIT_KIB = 260 << 10;

  /** The highest of the fast presets. The others crawl on data as repetitive as a trace. */
  private static final int XZ_PRESET = 3;

  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  private final Pattern magic;
  private final String suffix;

  Compression(String magic, String suffix) {
    this.magic = Pattern.compile(magic);
    this.suffix = suffix;
  }

  /** Returns the compression that a file's name asks for. */
  public static Compression namedBy(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(c -> name.endsWith(c.suffix)).findFirst().orElseThrow();
  }

  /** Returns the compression of a file that starts so, with a character for each byte. */
  static Compression startedBy(String start) {
    return Arrays.stream(values())
        .filter(c -> c.magic.matcher(start).lookingAt())
        .findFirst()
        .orElseThrow();
  }

  /** Returns a stream that compresses into {@code out}, and closes it in the end. */
  public OutputStream compress(OutputStream out) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(out, GZIP_BUFFER_BYTES);
      case XZ -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case ZSTD -> Zstandard.compress(out);
      case NONE -> out;
    };
  }

  /** Returns a stream that fails at a checksum that does not match. */
  public InputStream decompress(BufferedInputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new GzipMembers(in);
      // The cache spares a trace that loops a new dictionary for each pass.
      case XZ -> new XZInputStream(in, XZ_MEMORY_LIMIT_KIB, BasicArrayCache.getInstance());
      case BZIP2 -> new BZip2CompressorInputStream(in, /* decompressConcatenated= */ true);
      case ZSTD -> Zstandard.decompress(in);
      case NONE -> in;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
