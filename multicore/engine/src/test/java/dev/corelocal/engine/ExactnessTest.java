package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

class ExactnessTest {
  /** Two cores make an access at time 5, take a ticket, and make another that many cycles later. */
  private static Simulation takingTickets(boolean insideResource) {
    int[] nextTicket = {1};
    Core core =
        Core.running(
            () -> {
              int[] ticket = new int[1];
              Runnable take = () -> ticket[0] = nextTicket[0]++;
              if (!insideResource) {
                take.run();
              }
              Woven.setClock(5);
              Woven.shared(insideResource ? take : () -> {});
              Woven.setClock(5 + 10L * ticket[0]);
              Woven.shared(() -> {});
            });
    return new Simulation().addCore(core).addCore(core);
  }

  @Test
  void stateInsideASharedResourceGivesNoDifference() throws Exception {
    assertThat(Exactness.firstDifference(() -> takingTickets(true))).isEmpty();
  }

  @Test
  void stateOutsideItIsCaughtAtTheFirstAccessThatMoves() throws Exception {
    assertThat(Exactness.firstDifference(() -> takingTickets(false)))
        .hasValue(
            "the runs part at shared access 2 of core 0: it enters Test.shared at time 15 when cores"
                + " run sequentially, but enters Test.shared at time 25 when they take uneven turns");
  }

  @Test
  void requestsToAPortAreComparedByValue() throws Exception {
    long[] runs = new long[1];

    String difference =
        Exactness.firstDifference(
                () -> {
                  LongPort port = LongPort.replicated(1, ToyCore.Hash::new);
                  long run = runs[0]++;
                  return new Simulation()
                      .addPort(port)
                      .addCore(Core.stepping(() -> port.post(run), () -> false, () -> {}));
                })
            .orElseThrow();

    assertThat(difference).containsMatch("sends 0 to a port .* but sends 1 to a port");
  }
}
