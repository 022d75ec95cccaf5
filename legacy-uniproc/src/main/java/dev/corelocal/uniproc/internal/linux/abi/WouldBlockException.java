package dev.corelocal.uniproc.internal.linux.abi;

/** A call cannot go on until a file is ready. It has no stack trace, so it is cheap. */
public final class WouldBlockException extends RuntimeException {
  private final transient WaitCondition condition;

  public WouldBlockException(WaitCondition condition) {
    super(null, null, false, false);
    this.condition = condition;
  }

  public WaitCondition condition() {
    return condition;
  }
}
