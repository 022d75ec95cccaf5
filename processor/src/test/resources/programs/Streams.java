import dev.corelocal.*;
import java.io.*;
import java.util.*;

/** Standard streams that are captured, wrapped, replaced and restored. */
public class Streams {
  static final PrintStream SHARED = System.out;
  @CoreLocal static PrintStream errors = System.err;
  @CoreLocal static final Scanner INPUT = new Scanner(System.in);

  static class Banner {
    static {
      System.out.println("banner");
    }
  }

  static class Shout extends FilterOutputStream {
    Shout(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int letter) throws IOException {
      out.write(Character.toUpperCase(letter));
    }
  }

  static void plainPrint(String text) {
    System.out.printf("%s%n", text);
  }

  public static void main(String[] args) throws IOException {
    new Banner();
    errors.println(INPUT.nextLine());
    PrintStream old = System.out;
    if (!args[0].equals("1")) {
      System.setOut(new PrintStream(new Shout(old), true));
    }
    plainPrint("wrapped");
    SHARED.println("shared capture");
    old.println("saved capture");
    PrintStream wrapped = System.out;
    System.setErr(System.out);
    System.setOut(old);
    plainPrint("restored " + (System.out == old));
    wrapped.println("wrapped capture");
    System.err.println("error in output");
    System.setIn(new ByteArrayInputStream(args[0].getBytes()));
    List.of(System.in.read()).forEach(System.out::println);
  }
}
