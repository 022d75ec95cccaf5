import dev.corelocal.CoreLocal;

/** The forms of main that Java 25 adds. */
@CoreLocal
public class Mains {
  static int calls;

  static class Base {
    protected void main(String[] args) {
      System.out.println(getClass().getName() + " " + args[0] + " " + ++calls);
    }
  }

  static class Inherited extends Base {
    void main() {
      System.out.println("passed over, since the other takes the arguments");
    }
  }

  static class Bare {
    static void main() {
      System.out.println("bare " + ++calls);
    }
  }

  static class InheritedStatic extends Bare {
    static {
      System.out.println("initialised first");
    }
  }

  interface Runner {
    default void main() {
      System.out.println("default " + ++calls);
    }
  }

  static class Implementer implements Runner {}

  static class Hidden {
    private Hidden() {}

    void main() {}
  }
}
