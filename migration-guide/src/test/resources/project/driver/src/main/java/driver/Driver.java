package driver;

import model.State;

/** Carries no annotation, and uses another module's marked fields. */
class Driver {
  static boolean step() {
    State.hits++;
    State.inTurn(() -> State.tickets++);
    return ++State.cycle < 3;
  }
}
