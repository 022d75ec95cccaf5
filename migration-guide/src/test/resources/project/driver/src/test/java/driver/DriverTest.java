package driver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Simulation;
import java.util.ArrayList;
import java.util.List;
import model.State;
import org.junit.jupiter.api.Test;

class DriverTest {
  private final List<Integer> hits = new ArrayList<>();
  private int tickets;

  private void report() {
    hits.add(State.hits);
    tickets = State.tickets;
  }

  @Test
  void twoCoresRun() throws Exception {
    Core core = Core.stepping(() -> {}, Driver::step, () -> State.inTurn(this::report));

    assertTrue(new Simulation().addCore(core).addCore(core).run().succeeded());

    System.out.println("hits " + hits + ", tickets " + tickets);
  }
}
