package dev.corelocal.chip.internal.checkpoint;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import dev.corelocal.chip.spi.trace.FileVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file of the host's on which a guest's state rests.
 *
 * @param name as {@link dev.corelocal.uniproc.spi.program.PortableNames} spells it
 * @param sha256 empty if the guest has learnt only the size
 */
public record UsedFile(String name, long sizeBytes, String sha256) {
  /** The checkpoints of one program, and the jobs of a sweep, read each of its files once. */
  private static final Cache<FileVersion, String> HASHES =
      CacheBuilder.newBuilder().maximumSize(100_000).build();

  static String hashOf(FileVersion file) throws IOException {
    String hash = HASHES.getIfPresent(file);
    if (hash == null) {
      hash = MoreFiles.asByteSource(file.path()).hash(Hashing.sha256()).toString();
      HASHES.put(file, hash);
    }
    return hash;
  }

  /** Whether the guest has opened it. */
  public boolean isRead() {
    return !sha256.isEmpty();
  }

  /** Says how the file at a path differs from this one, if it does. */
  public Optional<String> differenceOf(Path path) throws IOException {
    FileVersion now = FileVersion.of(path).orElse(null);
    if (now == null) {
      return Optional.of("is missing");
    }
    if (now.sizeBytes() != sizeBytes) {
      return Optional.of(
          "has changed: it had %s bytes, and has %s".formatted(sizeBytes, now.sizeBytes()));
    }
    if (isRead() && !Files.isReadable(path)) {
      return Optional.of("cannot be read");
    }
    return isRead() && !hashOf(now).equals(sha256)
        ? Optional.of("has changed: its SHA-256 was " + sha256)
        : Optional.empty();
  }

  void writeTo(ContentOutput out) throws IOException {
    out.writeText(name);
    out.writeLong(sizeBytes);
    out.writeText(sha256);
  }

  static UsedFile read(ContentInput in) throws IOException {
    return new UsedFile(in.readText(), in.readLong(), in.readText());
  }
}
