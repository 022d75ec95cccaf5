import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Has a library set its core-local fields. */
@CoreLocal
public class Options {
  @Option(names = "--ways")
  static int ways = 4;

  @Option(names = "--policy")
  private static String policy = "lru";

  @Option(names = "--start")
  @CoreClock
  static long cycle;

  public static void main(String[] args) {
    new CommandLine(new Options()).parseArgs(args);
    System.out.println(ways + " " + policy + " " + cycle);
  }
}
