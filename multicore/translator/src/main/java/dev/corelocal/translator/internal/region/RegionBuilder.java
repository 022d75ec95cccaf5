package dev.corelocal.translator.internal.region;

import static java.util.Objects.requireNonNull;

import dev.corelocal.translator.internal.region.Region.Edge;
import dev.corelocal.translator.internal.region.Region.Node;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Grows a region from its entry along the likeliest edges, until it is as large as it may be. */
public final class RegionBuilder {
  /** The blocks that a process has executed. */
  public interface Executed {
    /** Returns the current block at an address, if one has been executed there. */
    @Nullable Block blockAt(long pc);

    /** Returns the profile of a block that {@link #blockAt} has returned. */
    Profile profileAt(long pc);

    /** Whether a block that {@link #blockAt} has returned is the entry of a region already. */
    boolean isTranslatedAt(long pc);
  }

  private static final int RETURN_ADDRESS = 1;
  private static final int ALTERNATE_RETURN_ADDRESS = 5;
  private static final int DEEPEST_CALL = 4;

  /** The share of an indirect jump's executions for which a target is worth a comparison. */
  private static final double PREDICTED_SHARE = 0.04;

  /** A block that is reached less often than this for each entry is left out. */
  private static final double LEAST_LIKELIHOOD = 0.001;

  /** A block, and the addresses to which the calls that have led to it return. */
  private record Place(long pc, List<Long> returns) {}

  private record Candidate(Place place, double likelihood, @Nullable Place from) {}

  private final Executed executed;
  private final ToIntFunction<Block> size;
  private final Map<Place, List<Place>> successors = new HashMap<>();
  private final Map<Place, @Nullable Place> parents = new HashMap<>();
  private final List<Place> postorder = new ArrayList<>();
  private final Set<Place> visited = new HashSet<>();

  private RegionBuilder(Executed executed, ToIntFunction<Block> size) {
    this.executed = executed;
    this.size = size;
  }

  /**
   * Returns the region of a block that is not empty. Its blocks' sizes add up to at most so much.
   */
  public static Region build(long entry, Executed executed, ToIntFunction<Block> size, int most) {
    RegionBuilder builder = new RegionBuilder(executed, size);
    Place start = new Place(entry, List.of());
    builder.grow(start, most);
    builder.leaveOtherRegions(start);
    builder.visit(start);
    return builder.toRegion();
  }

  private void grow(Place start, int most) {
    Queue<Candidate> candidates =
        new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.likelihood()));
    candidates.add(new Candidate(start, 1, null));
    int room = most;
    while (!candidates.isEmpty()) {
      Candidate candidate = candidates.remove();
      Place place = candidate.place;
      Block block = executed.blockAt(place.pc);
      if (successors.containsKey(place) || block == null || block.length() == 0) {
        continue;
      }
      if (size.applyAsInt(block) > room && !successors.isEmpty()) {
        continue;
      }
      room -= size.applyAsInt(block);
      Profile profile = executed.profileAt(place.pc);
      List<Place> next = successorsOf(place, block, profile);
      successors.put(place, next);
      parents.put(place, candidate.from);
      for (Place successor : next) {
        double likelihood = candidate.likelihood * shareOf(successor, place, next, profile);
        if (likelihood >= LEAST_LIKELIHOOD) {
          candidates.add(new Candidate(successor, likelihood, place));
        }
      }
    }
  }

  /**
   * Drops the entries of other regions, except on a loop through the start. The JIT would otherwise
   * compile the same blocks again for each way into them, which takes longer than it saves.
   */
  private void leaveOtherRegions(Place start) {
    Set<Place> onLoop = new HashSet<>(Set.of(start));
    for (int known = 0; known < onLoop.size(); ) {
      known = onLoop.size();
      successors.forEach(
          (place, next) -> {
            if (next.stream().anyMatch(onLoop::contains)) {
              onLoop.add(place);
            }
          });
    }
    successors.keySet().removeIf(it -> !onLoop.contains(it) && executed.isTranslatedAt(it.pc));
  }

  /** A loop is left sooner or later, however seldom each round leaves it. */
  private double shareOf(Place successor, Place place, List<Place> all, Profile profile) {
    if (all.size() == 1) {
      return 1;
    }
    double share = profile.shareOf(successor.pc);
    boolean leavesLoop =
        share > 0
            && all.stream().anyMatch(other -> !other.equals(successor) && leadsTo(other, place));
    return leavesLoop ? Math.max(share, 0.5) : share;
  }

  /** Whether one place is on the way by which another was reached. */
  private boolean leadsTo(Place earlier, Place later) {
    for (Place place = later; place != null; place = parents.get(place)) {
      if (place.equals(earlier)) {
        return true;
      }
    }
    return false;
  }

  private static List<Place> successorsOf(Place place, Block block, Profile profile) {
    DecodedInstruction last = block.last();
    List<Long> returns = place.returns;
    Place following = new Place(block.end(), returns);
    return switch (last.category()) {
      case BRANCH -> List.of(new Place(block.target(), returns), following);
      case JUMP -> List.of(new Place(block.target(), returnsAfter(last, following)));
      case JUMP_INDIRECT -> {
        if (isLink(last.source1()) && !isLink(last.destination()) && !returns.isEmpty()) {
          yield List.of(new Place(returns.get(0), returns.subList(1, returns.size())));
        }
        List<Long> after = returnsAfter(last, following);
        yield profile.successorsWith(PREDICTED_SHARE).stream()
            .map(target -> new Place(target, after))
            .toList();
      }
      default -> List.of(following);
    };
  }

  /** Recursion and deep calls forget the outer returns, which the profile must then predict. */
  private static List<Long> returnsAfter(DecodedInstruction jump, Place following) {
    if (!isLink(jump.destination())) {
      return following.returns;
    }
    if (following.returns.contains(following.pc)) {
      return List.of(following.pc);
    }
    return Stream.concat(Stream.of(following.pc), following.returns.stream())
        .limit(DEEPEST_CALL)
        .toList();
  }

  private static boolean isLink(int register) {
    return register == RETURN_ADDRESS || register == ALTERNATE_RETURN_ADDRESS;
  }

  private void visit(Place place) {
    List<Place> next = successors.get(place);
    if (next != null && visited.add(place)) {
      next.forEach(this::visit);
      postorder.add(place);
    }
  }

  private Region toRegion() {
    List<Place> order = new ArrayList<>(postorder);
    Collections.reverse(order);
    Map<Place, Integer> numbers = new HashMap<>();
    order.forEach(place -> numbers.put(place, numbers.size()));
    List<List<Edge>> edges = new ArrayList<>();
    BitSet loopHeads = new BitSet();
    for (Place place : order) {
      List<Edge> own =
          requireNonNull(successors.get(place)).stream()
              .map(next -> new Edge(next.pc, numbers.getOrDefault(next, Edge.EXIT)))
              .toList();
      own.stream()
          .filter(edge -> !edge.exits() && edge.node() <= edges.size())
          .forEach(edge -> loopHeads.set(edge.node()));
      edges.add(own);
    }
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < order.size(); i++) {
      Block block = requireNonNull(executed.blockAt(order.get(i).pc));
      nodes.add(new Node(block, edges.get(i), loopHeads.get(i)));
    }
    return new Region(List.copyOf(nodes));
  }
}
