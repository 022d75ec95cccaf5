package dev.corelocal.uniproc.internal.linux;

/** An open file that has a position. */
abstract class SeekableFile extends OpenFile {
  private long position;

  SeekableFile(int flags) {
    super(flags);
  }

  @Override
  final long position() {
    return position;
  }

  @Override
  final void seek(long position) {
    this.position = position;
  }

  final void advance(long distance) {
    position += distance;
  }
}
