package dev.corelocal.gradle;

import org.gradle.api.file.RegularFileProperty;

/** The {@code corelocal} block of a build script. Only the thread that runs the script uses it. */
public interface CoreLocalExtension {
  /** Returns the file with marks for the main classes, which count beside their annotations. */
  RegularFileProperty getMarks();
}
