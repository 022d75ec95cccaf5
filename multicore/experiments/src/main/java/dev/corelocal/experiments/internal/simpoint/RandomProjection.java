package dev.corelocal.experiments.internal.simpoint;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Reduces a basic-block vector to a point of few dimensions, which keeps distances roughly as they
 * were. It takes one vector at a time, element by element. It is not thread-safe.
 */
final class RandomProjection implements VectorReader.BlockVisitor {
  static final int DIMENSIONS = 15;

  private static final HashFunction MIXER = Hashing.murmur3_128();

  private final long seed;
  private final Scaling scaling;
  private final Map<Long, double[]> rowsByBlock = new HashMap<>();
  private double[] sums = new double[DIMENSIONS];
  private double total;

  RandomProjection(long seed, Scaling scaling) {
    this.seed = seed;
    this.scaling = scaling;
  }

  @Override
  public void visit(long block, double instructions) {
    double[] row = rowsByBlock.computeIfAbsent(block, this::drawRow);
    double element = scaling.apply(instructions);
    for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
      sums[dimension] += element * row[dimension];
    }
    total += instructions;
  }

  /** Draws from -1 to 1. Each row has its own seed, so the order of the blocks does not matter. */
  private double[] drawRow(long block) {
    Random random = new Random(MIXER.newHasher().putLong(seed).putLong(block).hash().asLong());
    double[] row = new double[DIMENSIONS];
    Arrays.setAll(row, dimension -> 2 * random.nextDouble() - 1);
    return row;
  }

  /** Returns the point of the vector, as if its counts added up to 1, and starts the next. */
  double[] takePoint() {
    double[] point = sums;
    if (total > 0) {
      Arrays.setAll(point, dimension -> point[dimension] / scaling.apply(total));
    }
    sums = new double[DIMENSIONS];
    total = 0;
    return point;
  }
}
