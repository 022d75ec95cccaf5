package dev.corelocal.chip.spi.trace;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Streams on zstd's own library, which is native, and is loaded only for a file that needs it. */
final class Zstandard {
  /** That of {@code zstd --long=31}, the largest. Memory is taken only as the window fills. */
  private static final int MOST_WINDOW_LOG = 31;

  /** Says that the host, and not the trace, is at fault. */
  static final class UnavailableException extends IOException {
    private UnavailableException(LinkageError cause) {
      super(
          "zstd's library cannot be unpacked and loaded; name a folder with free space that may"
              + " hold programs, as with CORELOCAL_JAVA_OPTS=-DZstdTempFolder=DIR, or use xz for a trace",
          cause);
    }
  }

  private Zstandard() {}

  static InputStream decompress(InputStream in) throws IOException {
    load();
    return new ZstdInputStreamNoFinalizer(in).setLongMax(MOST_WINDOW_LOG);
  }

  static OutputStream compress(OutputStream out) throws IOException {
    load();
    return new ZstdOutputStreamNoFinalizer(out).setChecksum(true);
  }

  private static void load() throws UnavailableException {
    try {
      Native.load();
    } catch (LinkageError e) {
      throw new UnavailableException(e);
    }
  }
}
