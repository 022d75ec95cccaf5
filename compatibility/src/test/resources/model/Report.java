package model;

import dev.corelocal.CoreLocal;

/** Ends a core by way of the calls that the weaver replaces. */
public final class Report {
  @CoreLocal private static int retiredSeenByThread;

  private Report() {}

  /** Is initialised only by name. */
  static final class Banner {
    static {
      System.out.println("report at cycle " + Pipeline.cycle);
    }
  }

  public static void printAndExit() throws Exception {
    Class.forName("model.Report$Banner");
    Thread reader = new Thread(() -> retiredSeenByThread = Pipeline.retired);
    reader.start();
    reader.join();
    System.out.println(retiredSeenByThread + " retired");
    System.out.println(Pipeline.class.getField("cycle").getLong(null) + " cycles");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("shut down")));
    System.exit(0);
    System.out.println("outlived the exit");
  }
}
