package dev.corelocal.chip.internal;

import dev.corelocal.uniproc.internal.config.Machine;
import dev.corelocal.uniproc.internal.files.FileView;
import dev.corelocal.uniproc.internal.guest.Guest;
import dev.corelocal.uniproc.internal.linux.GuestStreams;
import dev.corelocal.uniproc.internal.linux.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What one core's workload has around it, for as often as it starts: its streams and its files. */
final class Surroundings implements Closeable {
  private final Workload workload;
  private final FileView files;
  private final Machine machine;
  private final OutputStream out;
  private final OutputStream err;
  private InputStream in = InputStream.nullInputStream();

  /** The caller closes the two streams. */
  Surroundings(
      Workload workload, FileView files, Machine machine, OutputStream out, OutputStream err) {
    this.workload = workload;
    this.files = files;
    this.machine = machine;
    this.out = out;
    this.err = err;
  }

  Guest launch(Platform platform) throws BadWorkloadException, IOException {
    in.close();
    in = workload.openInput();
    return workload.load(new GuestStreams(in, out, err), files, machine, platform);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
