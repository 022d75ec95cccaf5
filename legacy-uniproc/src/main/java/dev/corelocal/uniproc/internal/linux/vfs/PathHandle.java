package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.inodes.Inode;
import dev.corelocal.uniproc.internal.state.StateWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** What {@code O_PATH} opens, for anything but a folder. It can be described, and no more. */
final class PathHandle extends OpenFile {
  static final String KIND = "path handle";

  private final Inode inode;

  PathHandle(Inode inode, int flags) {
    super(flags);
    this.inode = inode;
  }

  @Override
  Optional<Inode> inode() {
    return Optional.of(inode);
  }

  @Override
  public void read(ByteBuffer buffer) {
    throw Errno.EBADF.exception();
  }

  @Override
  public void write(ByteBuffer buffer) {
    throw Errno.EBADF.exception();
  }

  @Override
  public FileStatus status() throws IOException {
    return FileStatus.of(inode);
  }

  @Override
  public void saveOrigin(StateWriter out) throws IOException {
    out.writeKind(KIND);
    out.writeObject(inode);
  }
}
