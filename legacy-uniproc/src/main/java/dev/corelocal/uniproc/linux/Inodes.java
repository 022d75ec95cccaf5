package dev.corelocal.uniproc.linux;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.uniproc.memory.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/** Describes the host's files to a guest, numbering them in the order in which it meets them. */
final class Inodes {
  private final Map<Path, Long> numbers = new HashMap<>();
  private long nextNumber = 100;

  FileStatus statusOf(Path path, boolean followsLink) throws IOException {
    boolean isLink = !followsLink && Files.isSymbolicLink(path);
    BasicFileAttributes attributes =
        isLink
            ? Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS)
            : Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isOther()) {
      return FileStatus.PIPE;
    }
    long inode = numbers.computeIfAbsent(isLink ? path : path.toRealPath(), key -> nextNumber++);
    if (attributes.isDirectory()) {
      return new FileStatus(FileStatus.DIRECTORY_MODE, inode, Page.BYTES);
    }
    int mode = isLink ? FileStatus.LINK_MODE : FileStatus.REGULAR_MODE;
    return new FileStatus(mode, inode, attributes.size());
  }
}
