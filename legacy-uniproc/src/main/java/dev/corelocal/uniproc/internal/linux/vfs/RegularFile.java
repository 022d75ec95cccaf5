package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.inodes.FileContents;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** An open regular file. */
public final class RegularFile extends SeekableFile {
  static final String KIND = "regular file";

  private final Inode inode;
  private final FileContents contents;

  RegularFile(FileContents contents, int flags) {
    super(flags);
    inode = contents.owner();
    this.contents = contents;
  }

  public FileContents contents() {
    return contents;
  }

  @Override
  Optional<Inode> inode() {
    return Optional.of(inode);
  }

  @Override
  public void read(ByteBuffer buffer) throws IOException {
    advance(contents.read(position(), buffer));
  }

  @Override
  public void write(ByteBuffer buffer) throws IOException {
    if ((flags() & O_APPEND) != 0) {
      seek(contents.sizeBytes());
    }
    advance(contents.write(position(), buffer));
  }

  @Override
  public FileStatus status() throws IOException {
    return FileStatus.of(inode);
  }

  @Override
  protected void close() throws IOException {
    contents.release();
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(contents);
  }

  static RegularFile recreate(StateReader in) throws IOException {
    FileContents contents = in.readObject(FileContents.class);
    contents.retain();
    return new RegularFile(contents, 0);
  }
}
