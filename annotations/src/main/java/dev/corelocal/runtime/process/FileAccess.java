package dev.corelocal.runtime.process;

/** What a call is about to do to a file. */
enum FileAccess {
  /** Leaves it as it is. */
  READ,
  /** Changes or creates it, and may keep what it holds. */
  UPDATE,
  /** Empties or creates it. */
  TRUNCATE,
  /** Gives it another name. */
  RENAME,
  /** Deletes it. */
  DELETE;

  /** Whether it concerns the name, and so a symbolic link itself and not the link's target. */
  boolean removesName() {
    return this == RENAME || this == DELETE;
  }

  boolean discardsContent() {
    return this == TRUNCATE || this == DELETE;
  }
}
