package dev.corelocal.chip.internal;

import dev.corelocal.chip.spi.workload.Workload;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.files.PrivateFiles;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.linux.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What one core's workload has around it, for as often as it starts: its streams and its files. */
final class GuestIo implements Closeable {
  private final FileView files;
  private final Machine machine;
  private final OutputStream out;
  private final OutputStream err;

  /** What the next launch loads. */
  private Workload workload;

  private InputStream in = InputStream.nullInputStream();

  /** The caller closes the two streams. */
  GuestIo(Workload workload, FileView files, Machine machine, OutputStream out, OutputStream err) {
    this.workload = workload;
    this.files = files;
    this.machine = machine;
    this.out = out;
    this.err = err;
  }

  Guest launch(Platform platform) throws IOException {
    in.close();
    in = workload.openInput();
    if (workload.isRegion() && files instanceof PrivateFiles view) {
      // The rest of the program may have changed or removed what its checkpoint needs.
      view.discard();
    }
    Guest guest = workload.load(workload.streams(in, out, err), files, machine, platform);
    workload = workload.restarted();
    return guest;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
