package dev.corelocal.testing;

/** What a finished process left: its exit status and its two output streams, read as UTF-8. */
public record Outcome(int status, String stdout, String stderr) {
  /** Returns this outcome, or fails the test with the process's output if its status is not 0. */
  public Outcome orFail() {
    if (status != 0) {
      throw new AssertionError("exit status " + status + "\n" + stdout + stderr);
    }
    return this;
  }
}
