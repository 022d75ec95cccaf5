package dev.corelocal.studies.network;

import dev.corelocal.engine.Link;
import dev.corelocal.engine.Simulation;
import java.util.ArrayList;
import java.util.List;

/** A ring slice between its four links. */
final class RingNode extends Node {
  private final RingSlice slice;
  private final Link<Access> fromBelow;
  private final Link<Access> fromAbove;
  private final Link<Access> toAbove;
  private final Link<Access> toBelow;

  /** Element i of {@code up} and {@code down} is the link that leaves core i. */
  private RingNode(
      int id, SimpleCore core, List<Link<Access>> up, List<Link<Access>> down, long cycles) {
    super(cycles);
    int slices = up.size();
    slice = new RingSlice(id, slices, core);
    fromBelow = up.get((id + slices - 1) % slices);
    fromAbove = down.get((id + 1) % slices);
    toAbove = up.get(id);
    toBelow = down.get(id);
  }

  /** Adds a ring's links to a simulation, and returns a node for each core. */
  static List<Node> ring(
      Simulation simulation, List<SimpleCore> cores, int hopCycles, long cycles) {
    int slices = cores.size();
    List<Link<Access>> up = new ArrayList<>();
    List<Link<Access>> down = new ArrayList<>();
    for (int id = 0; id < slices; id++) {
      up.add(simulation.addLink(id, (id + 1) % slices, hopCycles));
      down.add(simulation.addLink(id, (id + slices - 1) % slices, hopCycles));
    }
    List<Node> nodes = new ArrayList<>();
    for (int id = 0; id < slices; id++) {
      nodes.add(new RingNode(id, cores.get(id), up, down, cycles));
    }
    return nodes;
  }

  @Override
  void simulate(long now) {
    Access up = slice.arrive(fromBelow.poll(), now);
    Access down = slice.arrive(fromAbove.poll(), now);
    slice.stepCore(now);
    up = slice.depart(up, /* up= */ true);
    down = slice.depart(down, /* up= */ false);
    if (up != null) {
      toAbove.send(up);
    }
    if (down != null) {
      toBelow.send(down);
    }
  }
}
