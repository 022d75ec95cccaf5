import dev.corelocal.*;
import java.util.function.*;

/** Each way to end the process, under handlers and a class's monitor. */
public class ExitUnderCatch {
  static synchronized void fatal(int id) {
    IntConsumer reference = System::exit;
    switch (id) {
      case 0 -> System.exit(10);
      case 1 -> Runtime.getRuntime().exit(11);
      case 2 -> Runtime.getRuntime().halt(12);
      default -> reference.accept(13);
    }
  }

  public static void main(String[] args) {
    try {
      System.out.println("before");
      fatal(Integer.parseInt(args[0]));
    } catch (Throwable e) {
      System.out.println("caught");
    } finally {
      System.out.println("finally");
    }
  }
}
