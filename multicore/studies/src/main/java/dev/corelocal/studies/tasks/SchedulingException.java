package dev.corelocal.studies.tasks;

/** A run cannot go on, since a task or its scheduler has thrown or broken its contract. */
public final class SchedulingException extends RuntimeException {
  SchedulingException(String message) {
    super(message);
  }

  SchedulingException(String culprit, Throwable cause) {
    super(culprit + " failed: " + cause, cause);
  }

  /** Returns a failure as it is if it has a culprit, and otherwise blames the scheduler. */
  static SchedulingException of(Throwable failure) {
    return failure instanceof SchedulingException known
        ? known
        : new SchedulingException("the scheduler", failure);
  }
}
