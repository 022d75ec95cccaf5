package dev.corelocal.uniproc.internal.linux;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/** A device such as {@code /dev/null}, which makes up what is read and drops what is written. */
final class Device extends OpenFile {
  private final IntFunction<byte[]> source;

  Device(int flags, IntFunction<byte[]> source) {
    super(flags);
    this.source = source;
  }

  @Override
  void read(ByteBuffer buffer) {
    buffer.put(source.apply(buffer.remaining()));
  }

  @Override
  void write(ByteBuffer buffer) {
    buffer.position(buffer.limit());
  }

  @Override
  FileStatus status() {
    return FileStatus.DEVICE;
  }

  @Override
  long position() {
    return 0;
  }

  @Override
  void seek(long position) {}
}
