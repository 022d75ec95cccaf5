package dev.corelocal.experiments.spi.sample;

/**
 * One interval that is simulated in place of its cluster. Lengths are in instructions.
 *
 * @param interval its number, from 0
 * @param start how many instructions the program has executed before it
 * @param functionalWarmup what follows its checkpoint. It is shorter near the program's start
 * @param warmup what is simulated in detail between that and the region
 * @param instructions its length
 * @param weight its cluster's share of the sampled instructions
 */
public record SampleRegion(
    int interval,
    long start,
    long functionalWarmup,
    long warmup,
    long instructions,
    double weight) {

  /** Returns how many instructions the program has executed at the region's checkpoint. */
  public long checkpointAt() {
    return start - warmup - functionalWarmup;
  }
}
