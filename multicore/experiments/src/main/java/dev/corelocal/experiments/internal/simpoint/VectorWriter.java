package dev.corelocal.experiments.internal.simpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Writes basic-block vectors as SimPoint's gzipped {@code .bb} file. It is not thread-safe. */
public final class VectorWriter implements Closeable {
  private final Writer text;

  /** Blocks are numbered from 1, in the order in which they first appear. */
  private final Map<Long, Integer> numbersByAddress = new HashMap<>();

  /** Takes a stream, which it closes in the end. */
  public VectorWriter(OutputStream out) throws IOException {
    text = new BufferedWriter(new OutputStreamWriter(compressing(out), US_ASCII));
  }

  /** Writes another tool's file, gzipped or not, to a stream, and closes that. */
  public static void copy(Path vectors, OutputStream out) throws IOException {
    try (InputStream plain = VectorReader.open(vectors);
        OutputStream compressed = compressing(out)) {
      plain.transferTo(compressed);
    }
  }

  /** Vectors are written as fast as the program runs, so speed matters more than size. */
  private static OutputStream compressing(OutputStream out) throws IOException {
    GzipParameters gzip = new GzipParameters();
    gzip.setCompressionLevel(Deflater.BEST_SPEED);
    return new GzipCompressorOutputStream(out, gzip);
  }

  /** Adds an interval, as the instructions that each block executed, by the block's address. */
  public void write(SortedMap<Long, Long> vector) throws IOException {
    text.write('T');
    for (Map.Entry<Long, Long> block : vector.entrySet()) {
      int number =
          numbersByAddress.computeIfAbsent(block.getKey(), address -> numbersByAddress.size() + 1);
      text.write(":" + number + ":" + block.getValue() + " ");
    }
    text.write('\n');
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
