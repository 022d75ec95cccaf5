package model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Simulation;
import org.junit.jupiter.api.Test;

class StateTest {
  @Test
  void testAndCoreHaveCopiesOfTheirOwn() throws Exception {
    State.hits = 7;

    new Simulation().addCore(Core.running(() -> State.hits = 1)).run();

    assertEquals(7, State.hits);
  }
}
