package dev.corelocal.uniproc.spi.measurement;

import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionSink;

/**
 * Takes one guest through its functional warm-up, a slice at a time. Guests that share a cache take
 * turns by the slice. The guest ends up as a fast-forward of the same length would leave it.
 */
public final class FunctionalWarmup {
  /** Short beside the life of a line in an L2, and long beside the cost of taking turns. */
  private static final int SLICE_INSTRUCTIONS = 1000;

  private final Guest guest;
  private final InstructionSink warmer;
  private final long end;
  private long executed;

  /** Prepares to warm with a guest that has executed so many instructions. */
  public FunctionalWarmup(Guest guest, long executed, Region region, InstructionSink warmer) {
    this.guest = guest;
    this.warmer = warmer;
    this.executed = executed;
    end = executed + region.functionalWarmup();
  }

  /** Returns how many slices are left, which is none if the guest has ended. */
  public long slicesLeft() {
    return isOver() ? 0 : (end - executed - 1) / SLICE_INSTRUCTIONS + 1;
  }

  /** Whether it has reached its length, or the guest has ended. */
  public boolean isOver() {
    return executed >= end || guest.hasEnded();
  }

  /** Executes the next slice, if there is one. */
  public void runSlice() {
    long sliceEnd = Math.min(end, executed + SLICE_INSTRUCTIONS);
    while (executed < sliceEnd && !guest.hasEnded()) {
      long stretchEnd = (executed / Region.STRETCH_INSTRUCTIONS + 1) * Region.STRETCH_INSTRUCTIONS;
      executed += guest.runPart(Math.min(sliceEnd, stretchEnd) - executed, warmer);
      if (executed >= Math.min(end, stretchEnd)) {
        guest.endParts();
      }
    }
  }

  /** Returns how many instructions the guest has executed, those before the warm-up included. */
  public long executed() {
    return executed;
  }
}
