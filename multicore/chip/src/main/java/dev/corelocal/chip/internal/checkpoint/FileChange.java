package dev.corelocal.chip.internal.checkpoint;

import java.io.IOException;

/** What a guest has done to one name. */
enum FileChange {
  /** Ends the list. */
  NONE(0),
  REMOVED(1),
  FOLDER(2),
  /** The file's contents follow. */
  WRITTEN(3),
  /** What a {@code >>} has added follows. */
  APPENDED(4),
  /** The target follows, as it is. */
  RELATIVE_LINK(5),
  /** The target follows, as a portable name. */
  ABSOLUTE_LINK(6);

  private final int code;

  FileChange(int code) {
    this.code = code;
  }

  void writeTo(ContentOutput out) throws IOException {
    out.writeByte(code);
  }

  static FileChange read(ContentInput in) throws IOException {
    int code = in.readUnsignedByte();
    for (FileChange change : values()) {
      if (change.code == code) {
        return change;
      }
    }
    throw new IOException("the checkpoint has a change to a file of the unknown kind " + code);
  }
}
