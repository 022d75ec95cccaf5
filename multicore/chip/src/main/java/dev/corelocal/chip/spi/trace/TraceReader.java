package dev.corelocal.chip.spi.trace;

import dev.corelocal.chip.spi.trace.VerifiedFiles.Extent;
import dev.corelocal.uniproc.spi.trace.RecordLayout;
import dev.corelocal.uniproc.spi.trace.TraceSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One core's passes over a trace. It is used by one host thread at a time. */
final class TraceReader implements TraceSource {
  /**
   * How far past its last record a run reads on. The only checksum of a published trace may follow
   * billions of records, which take far longer to decompress than a run of a part takes.
   */
  static final long VERIFIED_RECORDS_AHEAD = 10_000_000;

  private static final VerifiedFiles VERIFIED = new VerifiedFiles();

  private final Path path;
  private final @Nullable RecordLayout stated;
  private final long verifiedRecordsAhead;
  private final Optional<FileVersion> version;

  /** The first pass's first batches, which are all of a short trace. Later passes replay those. */
  private final List<Batch> firstBatches = new ArrayList<>();

  private ReadAhead pass;
  private long batchesInPass;
  private long recordsInPass;
  private boolean hasReachedEnd;
  private boolean isInMemory;
  private List<String> warnings = List.of();

  TraceReader(Path path, @Nullable RecordLayout stated, long verifiedRecordsAhead) {
    this.path = path;
    this.stated = stated;
    this.verifiedRecordsAhead = verifiedRecordsAhead;
    version = FileVersion.of(path);
    pass = ReadAhead.start(path, stated);
  }

  @Override
  public @Nullable Batch next() throws IOException {
    if (isInMemory) {
      return batchesInPass < firstBatches.size() ? firstBatches.get((int) batchesInPass++) : null;
    }
    Batch batch = pass.next();
    if (batch == null) {
      hasReachedEnd = true;
      isInMemory = batchesInPass == firstBatches.size();
      warnings = pass.warnings();
      return null;
    }
    if (!hasReachedEnd && batchesInPass < ReadAhead.BATCHES_AHEAD) {
      firstBatches.add(batch);
    } else {
      firstBatches.clear();
    }
    batchesInPass++;
    recordsInPass += batch.records().limit() / batch.layout().bytes();
    return batch;
  }

  @Override
  public void rewind() {
    batchesInPass = 0;
    recordsInPass = 0;
    if (!isInMemory) {
      pass.close();
      pass = ReadAhead.start(path, stated);
    }
  }

  @Override
  public List<String> verify() throws IOException {
    if (hasReachedEnd || recordsInPass == 0 || pass.compression() == Compression.NONE) {
      return warnings;
    }
    // The writer of a pipe may never end, or may pause.
    if (version.isPresent() && readsOnToEnd(version.get())) {
      return warnings;
    }
    return List.of(
        "the run stopped before its end, where a checksum may be; check it once with %s -t"
            .formatted(pass.compression()));
  }

  /** Whether the end is near enough. What other runs have read saves time, and changes nothing. */
  private boolean readsOnToEnd(FileVersion file) throws IOException {
    long limit = recordsInPass + verifiedRecordsAhead;
    Extent known = VERIFIED.extentOf(file);
    if (known.isWhole() || known.records() > limit) {
      return known.records() <= limit;
    }
    while (!hasReachedEnd && recordsInPass <= limit) {
      next();
    }
    if (warnings.isEmpty()) {
      VERIFIED.add(file, new Extent(recordsInPass, hasReachedEnd));
    }
    return hasReachedEnd;
  }

  @Override
  public void close() {
    pass.close();
  }
}
