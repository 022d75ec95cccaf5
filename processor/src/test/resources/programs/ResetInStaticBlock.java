import dev.corelocal.*;
import java.util.*;

/** Static blocks that assign by way of a method, later statements, locals and loops. */
public class ResetInStaticBlock {
  @CoreLocal static int pc;
  @CoreLocal static long[] registers;
  @CoreLocal static final Map<String, Integer> NAMES = new TreeMap<>();
  @CoreLocal static final int[] SQUARES;

  static {
    reset();
    NAMES.put("zero", 0);
    NAMES.put("sp", 2);
  }

  static {
    int[] table = new int[5];
    for (int i = 0; i < table.length; i++) {
      try {
        table[i] = 100 / i;
      } catch (ArithmeticException e) {
        table[i] = i % 2 == 0 ? -1 : -2;
      }
    }
    SQUARES = table;
  }

  static void reset() {
    pc = 0x400;
    registers = new long[4];
  }

  public static void main(String[] args) {
    int id = Integer.parseInt(args[0]);
    pc += id;
    registers[id] += 7;
    SQUARES[id]++;
    NAMES.put("core" + id, id);
    System.out.println(pc + Arrays.toString(registers) + Arrays.toString(SQUARES) + NAMES);
  }
}
