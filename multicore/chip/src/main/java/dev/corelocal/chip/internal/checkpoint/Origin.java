package dev.corelocal.chip.internal.checkpoint;

import dev.corelocal.uniproc.spi.program.Relocation;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How and where a checkpoint's program was started.
 *
 * @param command without its {@code cd}
 * @param folder its working folder, unless it needs none
 * @param relocation how these paths had moved by the time of the checkpoint, which they can have if
 *     that was made from another
 */
public record Origin(
    String command, Optional<Path> folder, Optional<Path> sysroot, Relocation relocation) {
  void writeTo(ContentOutput out) throws IOException {
    out.writeText(command);
    writePath(out, folder);
    writePath(out, sysroot);
    writePath(out, Optional.of(relocation.from()));
    writePath(out, Optional.of(relocation.to()));
  }

  static Origin read(ContentInput in) throws IOException {
    return new Origin(
        in.readText(),
        readPath(in),
        readPath(in),
        new Relocation(readPath(in).orElseThrow(), readPath(in).orElseThrow()));
  }

  /** A URI keeps the bytes of any name in any locale. */
  private static void writePath(ContentOutput out, Optional<Path> path) throws IOException {
    out.writeText(path.map(it -> it.toUri().toString()).orElse(""));
  }

  private static Optional<Path> readPath(ContentInput in) throws IOException {
    String uri = in.readText();
    return uri.isEmpty() ? Optional.empty() : Optional.of(Path.of(URI.create(uri)));
  }
}
