package dev.corelocal.chip.internal.checkpoint;

/** What a guest has done to one name. A checkpoint stores the ordinal, so add only at the end. */
enum FileChange {
  /** Ends the list. */
  NONE,
  REMOVED,
  FOLDER,
  /** The file's contents follow. */
  WRITTEN,
  /** What a {@code >>} has added follows. */
  APPENDED,
  /** The target follows, as it is. */
  RELATIVE_LINK,
  /** The target follows, as a portable name. */
  ABSOLUTE_LINK
}
