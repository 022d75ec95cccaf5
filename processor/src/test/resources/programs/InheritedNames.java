import dev.corelocal.*;
import java.util.*;

/** Fields used through a subclass's name, hidden by one, or declared in an interface. */
public class InheritedNames {
  interface Counters {
    @CoreLocal int[] HITS = {0};
    String[] NAMES = {"hits"};
  }

  static class Base {
    @CoreLocal static int inherited = 1;
    @CoreLocal static int hidden = 2;
    static int hiddenByLocal = 3;
  }

  static class Derived extends Base implements Counters {
    static int hidden = 20;
    @CoreLocal static int hiddenByLocal = 30;

    int bump() {
      return ++inherited + HITS[0]++;
    }
  }

  @CoreLocal
  enum Unit {
    ALU,
    FPU {
      @Override
      int latency() {
        return 4;
      }
    };

    static final Map<Unit, Integer> USES = new EnumMap<>(Unit.class);

    static {
      for (Unit unit : values()) {
        USES.put(unit, unit.latency());
      }
    }

    int latency() {
      return 1;
    }
  }

  public static void main(String[] args) {
    int id = Integer.parseInt(args[0]);
    Derived.inherited += id;
    Base.hidden += id;
    Derived.hiddenByLocal += id;
    Derived.HITS[0] += id;
    System.out.println(new Derived().bump() + " " + Base.inherited + Counters.NAMES[0]);
    System.out.println(Base.hidden + " " + Derived.hidden);
    System.out.println(Base.hiddenByLocal + " " + Derived.hiddenByLocal);
    Unit unit = Unit.valueOf(id % 2 == 0 ? "ALU" : "FPU");
    switch (unit) {
      case ALU -> Unit.USES.merge(unit, id, Integer::sum);
      case FPU -> Unit.USES.merge(unit, -id, Integer::sum);
    }
    System.out.println(Unit.USES);
  }
}
