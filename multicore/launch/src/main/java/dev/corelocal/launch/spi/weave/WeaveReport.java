package dev.corelocal.launch.spi.weave;

import java.util.List;

/**
 * What weaving has to tell the user. Each message names the place, the cause and the fix.
 *
 * @param errors if there are any, nothing was written
 */
public record WeaveReport(long coreLocalFields, List<String> warnings, List<String> errors) {
  /** Returns whether the woven classes were written. */
  public boolean succeeded() {
    return errors.isEmpty();
  }
}
