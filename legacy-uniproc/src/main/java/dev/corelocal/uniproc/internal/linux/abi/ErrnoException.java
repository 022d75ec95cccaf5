package dev.corelocal.uniproc.internal.linux.abi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ends a system call with an error for the guest. It has no stack trace, so it is cheap. */
public final class ErrnoException extends RuntimeException {
  private final Errno errno;
  private final @Nullable String unmodelledFeature;

  ErrnoException(Errno errno, @Nullable String unmodelledFeature) {
    super(errno.name(), null, false, false);
    this.errno = errno;
    this.unmodelledFeature = unmodelledFeature;
  }

  public Errno errno() {
    return errno;
  }

  /** Returns what the call asked for, if Linux has that and the simulator does not. */
  public Optional<String> unmodelledFeature() {
    return Optional.ofNullable(unmodelledFeature);
  }
}
