import dev.corelocal.*;
import java.util.*;
import java.util.function.*;

/** Shared tables of code that uses core-local state, and initialisers that call back into it. */
public class InstructionTable {
  @CoreLocal static int accumulator;

  abstract static class Instruction {
    abstract void execute();
  }

  static class Table {
    static final Map<String, Instruction> BY_NAME = new HashMap<>();
    static final List<IntConsumer> HANDLERS = new ArrayList<>();

    static {
      BY_NAME.put(
          "inc",
          new Instruction() {
            @Override
            void execute() {
              accumulator++;
            }
          });
      HANDLERS.add(operand -> accumulator += operand);
    }
  }

  static class Boot {
    static {
      Table.BY_NAME.get("inc").execute();
      Table.HANDLERS.get(0).accept(10);
      List.of(100, 200).forEach(operand -> accumulator += operand);
    }
  }

  public static void main(String[] args) {
    accumulator = 1000 * Integer.parseInt(args[0]);
    new Boot();
    System.out.println(accumulator + " " + Table.HANDLERS.size());
  }
}
