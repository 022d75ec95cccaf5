package dev.corelocal.uniproc.internal.linux;

import java.nio.file.Path;

/** A program cannot be loaded. The message, meant for the user, names file, cause and fix. */
public final class BadProgramException extends Exception {
  BadProgramException(Path file, String cause, String fix) {
    super(file + ": " + cause + "; " + fix);
  }
}
