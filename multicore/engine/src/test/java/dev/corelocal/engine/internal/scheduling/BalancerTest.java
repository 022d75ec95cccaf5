package dev.corelocal.engine.internal.scheduling;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.internal.ordering.ClockScale;
import dev.corelocal.engine.internal.program.CoreProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BalancerTest {
  /** Makes a core of each load, with the load as its id too. */
  private static List<ScheduledCore> lane(int... loads) {
    List<ScheduledCore> cores = new ArrayList<>();
    for (int load : loads) {
      ScheduledCore core =
          new RunningCore(
              load,
              1,
              CoreProgram.of(CoreProgram.Kind.STEPPER, null),
              /* suspends= */ false,
              new ClockScale(1000),
              List.of(),
              new ChipObjects(),
              null);
      core.load = load;
      cores.add(core);
    }
    return cores;
  }

  private static List<List<Integer>> balanced(List<List<ScheduledCore>> lanes) {
    Balancer.balance(lanes);
    return lanes.stream()
        .map(lane -> lane.stream().map(core -> core.id).sorted().toList())
        .toList();
  }

  @Test
  void emptyLaneGetsHalfTheLoad() {
    assertThat(balanced(List.of(lane(100, 200, 300), lane())))
        .containsExactly(List.of(100, 200), List.of(300));
  }

  @Test
  void coresAreSwappedWhereNoMoveHelps() {
    assertThat(balanced(List.of(lane(400, 500), lane(300, 400))))
        .containsExactly(List.of(300, 500), List.of(400, 400));
  }

  @Test
  void linkedCoresStayInBlocksWhoseBorderMovesTowardsTheSlowerLane() {
    List<List<ScheduledCore>> lanes = List.of(lane(IntStream.range(0, 12).toArray()), lane());
    BlockBalancer balancer = new BlockBalancer();

    balancer.balance(lanes, 1000, new long[] {0, 0});
    // The second lane is twice as fast, so it is due 8 cores, and gets half of the 2 that it lacks.
    balancer.balance(lanes, 2000, new long[] {0, 500});

    assertThat(lanes.get(0).stream().map(core -> core.id)).containsExactly(0, 1, 2, 3, 4);
    assertThat(lanes.get(1).stream().map(core -> core.id)).containsExactly(5, 6, 7, 8, 9, 10, 11);
  }

  @Test
  void coresStayPutForASmallGain() {
    assertThat(balanced(List.of(lane(1000, 1010), lane(990, 1000))))
        .containsExactly(List.of(1000, 1010), List.of(990, 1000))
        .inOrder();
  }
}
