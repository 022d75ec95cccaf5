import dev.corelocal.CoreLocal;

/** Initialisers that look as if they could run early, but whose moment shows. */
public class InitializerOrder {
  static class Top {
    @CoreLocal static int count;

    static {
      System.out.println("Middle is not filled yet: " + Middle.size);
    }
  }

  static class Middle extends Top {
    @CoreLocal static int size = 12;
  }

  static class Bottom extends Middle {
    static {
      for (int step = 0; step < 3; step++) {
        count++;
      }
    }

    static void use() {}
  }

  static class Unparsable {
    @CoreLocal static int value = Integer.parseInt("many");
  }

  public static void main(String[] args) {
    Bottom.use();
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        Unparsable.value++;
      } catch (LinkageError e) {
        System.out.println(e.getClass());
      }
    }
  }
}
