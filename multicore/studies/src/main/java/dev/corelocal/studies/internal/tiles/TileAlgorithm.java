package dev.corelocal.studies.internal.tiles;

import static java.util.stream.Collectors.joining;

import dev.corelocal.studies.tasks.TaskGraph;
import java.util.Arrays;

/** The factorisations. Both leave an upper triangular R in place of their matrix. */
public enum TileAlgorithm {
  /** A = R'R, for a symmetric positive definite A. */
  CHOLESKY,
  /** A = QR, so that A'A = R'R. */
  QR;

  /** Returns how many tasks it has with this many tiles in a row. */
  public long taskCount(long tiles) {
    return tiles * (tiles + 1) * (this == QR ? 2 * tiles + 1 : tiles + 2) / 6;
  }

  TaskGraph graphOn(TileMatrix matrix) {
    TaskGraph.Builder graph = TaskGraph.builder();
    switch (this) {
      case CHOLESKY -> Cholesky.submit(matrix, graph);
      case QR -> Qr.submit(matrix, graph);
    }
    return graph.build();
  }

  /** Submits a task that is named after its kernel and its loop indices, as in gemm(0,1,2). */
  static TaskGraph.Submission submit(TaskGraph.Builder graph, String kernel, int... indices) {
    String list = Arrays.stream(indices).mapToObj(Integer::toString).collect(joining(","));
    return graph.submit(kernel).named(kernel + "(" + list + ")");
  }
}
