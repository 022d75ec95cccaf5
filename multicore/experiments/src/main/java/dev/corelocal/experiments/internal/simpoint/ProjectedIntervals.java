package dev.corelocal.experiments.internal.simpoint;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.FileErrors;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** A program's intervals as points. They lie in a scratch file, since there may be millions. */
public final class ProjectedIntervals implements Closeable {
  /** More would say nothing new of a program, and each costs a few bytes in every later run. */
  public static final int MOST = 10_000_000;

  private final Path scratch;
  private final int count;

  private ProjectedIntervals(Path scratch, int count) {
    this.scratch = scratch;
    this.count = count;
  }

  /** Projects the vectors of a {@code .bb} file, and tells {@code progress} how many are done. */
  public static ProjectedIntervals of(
      Path vectors, long seed, Scaling scaling, Path scratch, IntConsumer progress)
      throws IOException {
    RandomProjection projection = new RandomProjection(seed, scaling);
    int count = 0;
    try (VectorReader reader = new VectorReader(vectors);
        DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(scratch)))) {
      while (reader.next(projection)) {
        if (++count > MOST) {
          throw new BadInputException(
              "%s has over %s vectors; collect them with a longer interval"
                  .formatted(vectors, MOST));
        }
        for (double coordinate : projection.takePoint()) {
          out.writeDouble(coordinate);
        }
        progress.accept(count);
      }
    } catch (IOException e) {
      throw FileErrors.naming(scratch, e);
    }
    if (count == 0) {
      throw new BadInputException(
          vectors + " has no basic-block vector; each is a line such as T:1:48 :3:24, in UTF-8");
    }
    return new ProjectedIntervals(scratch, count);
  }

  public int count() {
    return count;
  }

  /** Visits so many intervals in order. Any beyond the last vector are taken to be like it. */
  void forEach(int intervals, Consumer<Interval> visitor) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(scratch)))) {
      double[] point = new double[RandomProjection.DIMENSIONS];
      for (int number = 0; number < intervals; number++) {
        for (int dimension = 0; number < count && dimension < point.length; dimension++) {
          point[dimension] = in.readDouble();
        }
        visitor.accept(new Interval(number, point.clone()));
      }
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(scratch);
  }
}
