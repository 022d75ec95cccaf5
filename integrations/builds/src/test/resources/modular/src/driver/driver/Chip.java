package driver;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.Mode;
import dev.corelocal.engine.Simulation;

public class Chip {
  public static void main(String[] args) throws InterruptedException {
    String[] logs = new String[2];
    new Simulation()
        .mode(args.length == 0 ? Mode.WORKERS : Mode.valueOf(args[0]))
        .addCore(Core.running(() -> logs[0] = Driver.run(2)))
        .addCore(Core.running(() -> logs[1] = Driver.run(3)))
        .run();
    System.out.println(String.join("\n", logs));
  }
}
