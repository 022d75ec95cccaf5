package driver;

import dev.corelocal.CoreLocal;
import model.Bus;
import model.Pipeline;
import model.Report;

/** A main loop in a module of its own, which uses the model's fields and methods. */
@CoreLocal
public final class Driver {
  private static int stride;

  private Driver() {}

  public static void main(String[] args) throws Exception {
    start(args[0]);
    boolean running = true;
    while (running) {
      running = step();
    }
    Report.printAndExit();
  }

  public static void start(String strideLines) {
    stride = Integer.parseInt(strideLines);
  }

  public static boolean step() {
    long line = (long) stride * Pipeline.retired;
    Pipeline.load(line, Driver::miss);
    Pipeline.cycle += stride;
    return Pipeline.retired < 500;
  }

  private static long miss(long line) {
    return Bus.transfer(line) + Bus.transfer(line + 1);
  }
}
