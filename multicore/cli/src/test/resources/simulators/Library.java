import java.util.function.IntConsumer;

/** Has no mark, and takes the way in which to exit. */
public class Library {
  public static void main(String[] args) {
    IntConsumer exit = System::exit;
    switch (args[0]) {
      case "call" -> System.exit(3);
      case "reference" -> exit.accept(4);
      case "halt" -> Runtime.getRuntime().halt(5);
      default -> System.out.print("finished");
    }
  }
}
