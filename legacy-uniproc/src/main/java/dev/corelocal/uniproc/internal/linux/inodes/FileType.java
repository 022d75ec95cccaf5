package dev.corelocal.uniproc.internal.linux.inodes;

import java.nio.file.attribute.BasicFileAttributes;

/** The kinds of file, with the bits that each has in {@code st_mode}. */
public enum FileType {
  PIPE(0010000, 0600),
  DEVICE(0020000, 0666),
  FOLDER(0040000, 0755),
  REGULAR(0100000, 0644),
  LINK(0120000, 0777);

  private final int bits;
  private final int usualPermissions;

  FileType(int bits, int usualPermissions) {
    this.bits = bits;
    this.usualPermissions = usualPermissions;
  }

  /** The host's sockets and devices pass for pipes. */
  static FileType of(BasicFileAttributes attributes) {
    if (attributes.isOther()) {
      return PIPE;
    }
    return attributes.isDirectory() ? FOLDER : attributes.isSymbolicLink() ? LINK : REGULAR;
  }

  public int mode(int permissions) {
    return bits | permissions;
  }

  /** Returns the permissions that a file has until the guest sets them. */
  public int usualPermissions() {
    return usualPermissions;
  }
}
