import dev.corelocal.CoreLocal;
import java.util.HashMap;
import java.util.Map;

/** Marks on an enum's fields alone, with shared tables that are built from its constants. */
public class EnumFieldMarks {
  enum Register {
    ZERO("zero", 0),
    STACK("sp", 2, 4096);

    static final Map<String, Register> BY_NAME = new HashMap<>();

    static {
      for (Register register : values()) {
        BY_NAME.put(register.label, register);
      }
    }

    private final String label;
    private final int number;
    @CoreLocal long value;

    Register(String label, int number) {
      this(label, number, 0);
    }

    Register(String label, int number, long value) {
      this.label = label;
      this.number = number;
      this.value = value;
    }
  }

  interface Abi {
    Register STACK_POINTER = Register.STACK;
    int STACK_NUMBER = Register.STACK.number;
  }

  public static void main(String[] args) {
    Abi.STACK_POINTER.value -= 8 * Integer.parseInt(args[0]) + Abi.STACK_NUMBER;
    System.out.println(Register.BY_NAME.get("sp").value + " " + Register.ZERO.value++);
  }
}
