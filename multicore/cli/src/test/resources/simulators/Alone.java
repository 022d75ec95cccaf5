import dev.corelocal.engine.*;

/** Uses the engine under plain java: to ask for its core's id, and to run a core that throws. */
public class Alone {
  public static void main(String[] args) throws InterruptedException {
    System.out.println(64 + ((long) Core.currentId() << 32));
    new Simulation()
        .addCore(
            Core.running(
                () -> {
                  throw new AssertionError("boom");
                }))
        .run();
  }
}
