package dev.corelocal.uniproc.spi.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The host's files as one guest sees them. A <em>name</em> is an absolute path with no link, {@code
 * .} or {@code ..} before its last part. It is used by one host thread at a time.
 */
public interface FileView {
  /** The files themselves. */
  FileView HOST = new HostFiles();

  /** Returns where the file of this name is stored. Nothing is there if it does not exist. */
  Path forReading(Path name);

  /**
   * Returns where the file may be created or changed.
   *
   * @param keepsContents false if the caller is about to empty it
   */
  Path forWriting(Path name, boolean keepsContents) throws IOException;

  /** Returns the names in a folder, in any order. */
  List<Path> list(Path folder) throws IOException;

  /** Removes a file, or a folder that is empty. */
  void delete(Path name) throws IOException;

  /** Renames a file or a folder, in place of any file or empty folder that has the new name. */
  void move(Path source, Path target) throws IOException;

  /** Says that the host has failed the guest, so that what it has written may be incomplete. */
  void noteHostError();
}
