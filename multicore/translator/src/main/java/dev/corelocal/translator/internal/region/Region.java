package dev.corelocal.translator.internal.region;

import java.util.List;

/**
 * The hot blocks that can be reached from one entry, as a graph. A function that is called from
 * several places has its blocks once for each. Immutable.
 *
 * @param nodes from the entry, each before those that it leads to, unless the edge closes a loop
 */
public record Region(List<Node> nodes) {
  /**
   * A block, and where it may lead.
   *
   * @param edges the taken side of a branch first. An indirect jump may also lead elsewhere
   * @param isLoopHead whether an edge leads back to it
   */
  public record Node(Block block, List<Edge> edges, boolean isLoopHead) {}

  /**
   * The way to an address.
   *
   * @param node its place among the nodes, or {@link #EXIT}
   */
  public record Edge(long pc, int node) {
    public static final int EXIT = -1;

    public boolean exits() {
      return node == EXIT;
    }
  }

  public long entry() {
    return nodes.get(0).block().pc();
  }

  /** Returns a bound on the instructions that run before a loop's head or an exit is reached. */
  public int longestPath() {
    int[] lengths = new int[nodes.size()];
    int longest = 0;
    for (int i = nodes.size() - 1; i >= 0; i--) {
      for (Edge edge : nodes.get(i).edges()) {
        if (edge.node() > i && !nodes.get(edge.node()).isLoopHead()) {
          lengths[i] = Math.max(lengths[i], lengths[edge.node()]);
        }
      }
      lengths[i] += nodes.get(i).block().length();
      longest = Math.max(longest, lengths[i]);
    }
    return longest;
  }
}
