package dev.corelocal.cli;

/** What the command returns to the shell. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private ExitStatus() {}
}
