package dev.corelocal.chip.internal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.io.ByteStreams;
import com.google.common.io.CountingOutputStream;
import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.trace.Compression;
import dev.corelocal.chip.spi.trace.FileVersion;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * A checkpoint's container, known to be whole: a header, the contents as one Zstandard frame, and a
 * trailer. The checksum is of the compressed bytes, so that checking takes no decompression.
 *
 * @param processBytes the size of the process's state before compression
 */
public record CheckpointFile(FileVersion file, long processBytes, int checksum) {
  /** Writes a part of the contents. */
  @FunctionalInterface
  public interface Part {
    void writeTo(ContentOutput out) throws IOException;
  }

  private static final int VERSION = 1;
  private static final byte[] MAGIC = "corelocal checkpoint".getBytes(US_ASCII);
  private static final int HEADER_BYTES = MAGIC.length + Integer.BYTES;
  private static final int TRAILER_BYTES = 2 * Long.BYTES + Integer.BYTES;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String FIX = "; copy it again, or make the checkpoint again";

  /** The copies of a checkpoint and the jobs of a sweep read through it once. */
  private static final Cache<FileVersion, CheckpointFile> CHECKED =
      CacheBuilder.newBuilder().maximumSize(10_000).build();

  /** Whether a file that starts with these bytes is a checkpoint. */
  public static boolean isStartedBy(byte[] start) {
    return Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC);
  }

  /** Writes a whole checkpoint, with the process's state last, and leaves the stream open. */
  public static void write(OutputStream sink, Part surroundings, Part process) throws IOException {
    CheckedOutputStream summed = new CheckedOutputStream(sink, new CRC32C());
    CountingOutputStream counted = new CountingOutputStream(summed);
    DataOutputStream file =
        new DataOutputStream(counted) {
          /** Does nothing, since the trailer follows the compressed stream. */
          @Override
          public void close() {}
        };
    file.write(MAGIC);
    file.writeInt(VERSION);
    CountingOutputStream plain = new CountingOutputStream(Compression.ZSTD.compress(file));
    long processStart;
    try (ContentOutput out = new ContentOutput(plain)) {
      surroundings.writeTo(out);
      out.flush();
      processStart = plain.getCount();
      process.writeTo(out);
    }
    file.writeLong(plain.getCount() - processStart);
    file.writeLong(counted.getCount() + Long.BYTES + Integer.BYTES);
    file.writeInt((int) summed.getChecksum().getValue());
    file.flush();
  }

  /**
   * Checks a file's version, length and checksum.
   *
   * @throws BadInputException that does not name the file
   */
  public static CheckpointFile check(Path path) throws IOException {
    FileVersion version =
        FileVersion.of(path)
            .filter(unused -> Files.isReadable(path))
            .orElseThrow(
                () -> new BadInputException("there is no checkpoint to read here; check the path"));
    CheckpointFile checked = CHECKED.getIfPresent(version);
    if (checked == null) {
      checked = readThrough(version);
      CHECKED.put(version, checked);
    }
    return checked;
  }

  private static CheckpointFile readThrough(FileVersion version) throws IOException {
    try (CheckedInputStream summed =
        new CheckedInputStream(Files.newInputStream(version.path()), new CRC32C())) {
      DataInputStream in = new DataInputStream(summed);
      byte[] start = in.readNBytes(MAGIC.length);
      if (!Arrays.equals(start, Arrays.copyOf(MAGIC, start.length))) {
        throw new BadInputException(
            "it is no checkpoint, or its start is damaged; make one with corelocal checkpoint");
      }
      if (version.sizeBytes() < HEADER_BYTES + TRAILER_BYTES) {
        throw truncated();
      }
      checkVersion(in.readInt());
      InputStream frame = ByteStreams.limit(in, version.sizeBytes() - HEADER_BYTES - TRAILER_BYTES);
      ByteStreams.exhaust(frame);
      long processBytes = in.readLong();
      if (in.readLong() != version.sizeBytes()) {
        throw truncated();
      }
      int checksum = (int) summed.getChecksum().getValue();
      if (checksum != in.readInt()) {
        throw new BadInputException("the checkpoint is damaged: its checksum is wrong" + FIX);
      }
      return new CheckpointFile(version, processBytes, checksum);
    }
  }

  private static void checkVersion(int version) {
    if (version != VERSION) {
      throw new BadInputException(
          ("the checkpoint has format %s, and this release reads format %s;"
                  + " use a later release of CoreLocal, or make the checkpoint again")
              .formatted(Integer.toUnsignedString(version), VERSION));
    }
  }

  private static BadInputException truncated() {
    return new BadInputException("the checkpoint is truncated, or damaged at its end" + FIX);
  }

  /** Opens the contents, unless the file is no longer the one that was checked. */
  public ContentInput open() throws IOException {
    InputStream in = Files.newInputStream(file.path());
    try {
      if (check(file.path()).checksum != checksum) {
        throw new BadInputException("the checkpoint has changed since it was checked; run again");
      }
      in.skipNBytes(HEADER_BYTES);
      InputStream frame = ByteStreams.limit(in, file.sizeBytes() - HEADER_BYTES - TRAILER_BYTES);
      return new ContentInput(
          Compression.ZSTD.decompress(new BufferedInputStream(frame, BUFFER_BYTES)));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
