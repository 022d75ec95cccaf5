package dev.corelocal.uniproc.internal.linux.mappings;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.vfs.RegularFile;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.spi.memory.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Maps files by copying them in. A shared mapping that is writable is copied back when it is
 * synchronised or unmapped, and when the process ends.
 */
final class FileMappings {
  private record Shared(long start, long end, RegularFile file, long offset) {}

  private final AddressSpace space;
  private final UserMemory memory;
  private final List<Shared> shared = new ArrayList<>();

  FileMappings(AddressSpace space, UserMemory memory) {
    this.space = space;
    this.memory = memory;
  }

  /** Fills a fresh, writable range from a file. */
  void copyIn(long start, long end, RegularFile file, long offset) throws IOException {
    long bytes = Math.min(end - start, file.status().sizeBytes() - offset);
    for (long done = 0; done < bytes; done += UserMemory.CHUNK_BYTES) {
      ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(bytes - done, UserMemory.CHUNK_BYTES));
      file.readAt(offset + done, buffer);
      memory.write(start + done, buffer.flip());
    }
  }

  void share(long start, long end, RegularFile file, long offset) {
    if (start < end) {
      file.retain();
      shared.add(new Shared(start, end, file, offset));
    }
  }

  boolean isAnyShared(long start, long end) {
    return !overlapping(start, end).isEmpty();
  }

  /** Copies back the pages of a range that are shared and writable. Files do not grow. */
  void copyOut(long start, long end) throws IOException {
    for (Shared mapping : overlapping(start, end)) {
      long mappedBytes = mapping.file.status().sizeBytes() - mapping.offset;
      long last = Math.min(Math.min(end, mapping.end), mapping.start + mappedBytes);
      for (long page = Math.max(start, mapping.start); page < last; page += Page.BYTES) {
        if (!space.isExhausted() && (space.permissionsAt(page) & Page.WRITE) != 0) {
          byte[] bytes = memory.read(page, (int) Math.min(last - page, Page.BYTES));
          mapping.file.writeAt(mapping.offset + page - mapping.start, ByteBuffer.wrap(bytes));
        }
      }
    }
  }

  /** Copies a range back for the last time. */
  void unshare(long start, long end) throws IOException {
    copyOut(start, end);
    for (Shared mapping : overlapping(start, end)) {
      shared.remove(mapping);
      share(mapping.start, start, mapping.file, mapping.offset);
      share(end, mapping.end, mapping.file, mapping.offset + end - mapping.start);
      mapping.file.release();
    }
  }

  private List<Shared> overlapping(long start, long end) {
    return shared.isEmpty()
        ? List.of()
        : shared.stream().filter(each -> each.start < end && start < each.end).toList();
  }
}
