import dev.corelocal.*;
import java.util.*;

/** Classes that add themselves to a shared list, to a core-local one, and to both. */
public class Registration {
  static class Registry {
    static final List<String> SHARED = new ArrayList<>();
    @CoreLocal static final List<String> LOCAL = new ArrayList<>();
    private static final Registry INSTANCE = new Registry();
    private final List<String> names = new ArrayList<>();

    static Registry instance() {
      return INSTANCE;
    }

    void add(String name) {
      names.add(name);
    }

    static void addLocal(String name) {
      LOCAL.add(name);
    }
  }

  static class Once {
    static {
      Registry.SHARED.add("once");
    }
  }

  static class EachCore {
    static {
      Registry.addLocal("each");
    }
  }

  static class Both {
    static {
      for (String name : List.of("a", "b")) {
        Registry.instance().add(name);
        Registry.addLocal(name);
      }
    }

    static void load() {}
  }

  static class ByName {
    static {
      Registry.addLocal("by name");
    }
  }

  static class ByLoader {
    static {
      Registry.addLocal("by loader");
    }
  }

  public static void main(String[] args) throws Exception {
    new Once();
    ClassLoader loader = Registration.class.getClassLoader();
    Class.forName("Registration$ByLoader", false, loader);
    if (!args[0].equals("1")) {
      new EachCore();
      Class.forName("Registration$ByName");
    }
    Both.load();
    Class.forName("Registration$ByLoader", true, loader);
    System.out.println(Registry.SHARED + " " + Registry.LOCAL + Registry.instance().names);
  }
}
