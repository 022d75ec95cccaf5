import dev.corelocal.CoreClock;
import dev.corelocal.CoreLocal;
import dev.corelocal.SharedResource;

/** Takes a name, the cycles between its accesses, its last cycle, and how to end. */
public class Toy {
  @CoreClock static long cycle;
  @CoreLocal static String name;
  static int ticket;

  @SharedResource
  static void access() {
    System.out.println(ticket++ + " " + cycle + " " + name);
  }

  public static void main(String[] args) throws Exception {
    name = args[0];
    int period = Integer.parseInt(args[1]);
    for (cycle = 0; cycle <= Long.parseLong(args[2]); cycle++) {
      if (cycle % period == 0) {
        access();
      }
    }
    System.err.write(System.in.readAllBytes());
    if (args.length > 3 && args[3].equals("throw")) {
      throw new ArithmeticException("as asked");
    } else if (args.length > 3) {
      try {
        System.exit(Integer.parseInt(args[3]));
      } catch (Throwable swallowed) {
        access();
      }
    }
  }
}
