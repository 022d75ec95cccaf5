package dev.corelocal.experiments.spi.sampling;

import dev.corelocal.experiments.spi.run.Interruption;

/** Says why there will be no sample, though nothing is wrong with the command. */
final class SamplingStopped extends RuntimeException {
  SamplingStopped(String reason) {
    super(reason + ", so no sample was saved");
  }

  static void throwIfInterrupted() {
    if (Interruption.isRequested()) {
      throw new SamplingStopped("the command was interrupted");
    }
  }
}
