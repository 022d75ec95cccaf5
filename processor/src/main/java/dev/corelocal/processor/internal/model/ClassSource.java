package dev.corelocal.processor.internal.model;

import java.util.Optional;

/** Somewhere that class files can be read from. */
public interface ClassSource {
  /** Returns the class file for a name with slashes. */
  Optional<byte[]> read(String className);
}
