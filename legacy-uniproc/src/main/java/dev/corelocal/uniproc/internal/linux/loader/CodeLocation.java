package dev.corelocal.uniproc.internal.linux.loader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.memory.AddressSpace;
import java.util.Optional;

/**
 * An instruction's place in its file, by which a user can look up code that was relocated.
 *
 * @param path the guest's name for the file, with a character for each byte
 */
public record CodeLocation(String path, long offset) {
  /** Returns the place of an address, unless it is in no file or is the one that the file gives. */
  public static Optional<CodeLocation> of(long address, Image image, AddressSpace space) {
    if (!image.isDynamic() || address < Loader.POSITION_INDEPENDENT_BASE) {
      return Optional.empty();
    }
    for (Image.Part part : image.parts()) {
      if (address >= part.start() && address < part.end()) {
        return Optional.of(new CodeLocation(part.path(), part.offset() + address - part.start()));
      }
    }
    return space
        .mappingAt(address)
        .filter(mapping -> !mapping.fileName().isEmpty())
        .map(it -> new CodeLocation(it.fileName(), it.offset() + address - it.start()));
  }

  /** Leaves out the folder, which may be one of the host's. */
  @Override
  public String toString() {
    byte[] name = path.substring(path.lastIndexOf('/') + 1).getBytes(ISO_8859_1);
    return new String(name, UTF_8) + "+0x" + Long.toHexString(offset);
  }
}
