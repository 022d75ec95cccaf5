package dev.corelocal.chip.spi.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.chip.internal.checkpoint.CheckpointFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the first word of a command names. */
enum WorkloadKind {
  CHECKPOINT,
  SAMPLE,
  /** The loader and the trace reader tell these two apart. */
  PROGRAM_OR_TRACE;

  private static final String ELF_MAGIC = "\177ELF";
  private static final int START_BYTES = 32;

  /** Goes by a file's start, and by its name if that says nothing, as when it is damaged. */
  static WorkloadKind of(Invocation call) {
    if (call.isBuiltIn()) {
      return PROGRAM_OR_TRACE;
    }
    Path file = call.file();
    byte[] start = startOf(file);
    if (CheckpointFile.isStartedBy(start)) {
      return CHECKPOINT;
    }
    if (new String(start, ISO_8859_1).startsWith(ELF_MAGIC)) {
      return PROGRAM_OR_TRACE;
    }
    if (file.toString().endsWith(".sample") || Files.isRegularFile(file.resolve("sample.toml"))) {
      return SAMPLE;
    }
    return file.toString().endsWith(".checkpoint") ? CHECKPOINT : PROGRAM_OR_TRACE;
  }

  /** A pipe is not opened, since its bytes pass only once. */
  private static byte[] startOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(START_BYTES);
    } catch (IOException itsReaderNamesIt) {
      return new byte[0];
    }
  }
}
