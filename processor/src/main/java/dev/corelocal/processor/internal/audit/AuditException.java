package dev.corelocal.processor.internal.audit;

import org.jspecify.annotations.Nullable;

/** Input that cannot be audited. The message is for the user. */
public final class AuditException extends Exception {
  private static final long serialVersionUID = 1;

  AuditException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
