import dev.corelocal.*;
import java.util.*;
import java.util.concurrent.atomic.*;

/** Simulators that keep their L2 in an instance, and their clock in a singleton. */
@CoreLocal
public class Factories {
  static class Cpu {
    @CoreClock int cycles = 0;
  }

  static final Cpu cpu = new Cpu();
  @Shared static int built;

  @SharedResource(sharedObjectsOnly = true)
  static class Cache {
    final String name;
    int accesses;

    Cache(String name) {
      this.name = name;
    }

    String access() {
      return name + ":" + ++accesses;
    }
  }

  @Shared
  static Cache build(String name) {
    built++;
    return new Cache(name);
  }

  @SharedResource
  static int built() {
    return built;
  }

  /** Core 1 is first in simulated time, and only core 0 asks for a third cache. */
  static class Numbered {
    public static void main(String[] args) {
      String id = args[0];
      cpu.cycles = id.equals("0") ? 5 : 2;
      Cache first = build("a" + id);
      Cache second = build("b" + id);
      Cache third = id.equals("0") ? build("c" + id) : new Cache("own");
      cpu.cycles = 10;
      System.out.println(first.access() + " " + second.access() + " " + third.access() + " " + built());
    }
  }

  static class Nested {
    @Shared
    static Cache[] banks() {
      return new Cache[] {build("bank"), build("bank")};
    }

    public static void main(String[] args) {
      Cache bank = banks()[1];
      System.out.println(bank.access() + " " + build("after").access());
    }
  }

  static class OtherResults {
    @Shared static long seeds = 40;

    @Shared
    static long seed() {
      return seeds++;
    }

    @Shared
    static synchronized void setUp() {
      seeds += 100;
    }

    public static void main(String[] args) {
      long first = seed();
      setUp();
      System.out.println(first + " " + seed());
    }
  }

  static class Failing {
    @Shared
    static Cache open(String name) {
      if (name.equals("0")) throw new IllegalArgumentException();
      return new Cache(name);
    }

    public static void main(String[] args) {
      Cache cache;
      try {
        cache = open(args[0]);
      } catch (IllegalArgumentException e) {
        cpu.cycles++;
        cache = open("again");
      }
      System.out.println(cache.access());
    }
  }

  /** Its caller ignores the result, and looks the cache up later. */
  static class Registering {
    static class Holder {
      Cache cache;
    }

    static final Map<String, Cache> byName = new Hashtable<>();
    static final Map<Cache, String> names = new LinkedHashMap<>();
    static final List<Object> all = new Vector<>(List.of("before"));
    static final Set<Cache> set = new HashSet<>();
    static final Cache[] array = new Cache[1];
    static final AtomicReference<Cache> reference = new AtomicReference<>();
    static Cache last;
    static int count;

    @Shared
    static Cache create(Holder holder) {
      Cache cache = new Cache("l2");
      byName.put("l2", cache);
      names.put(cache, "l2");
      all.add(cache);
      set.add(cache);
      reference.set(cache);
      holder.cache = array[0] = last = cache;
      count++;
      return cache;
    }

    @Shared
    static Cache createFor(Holder holder) {
      return holder.cache = new Cache("l3");
    }

    public static void main(String[] args) {
      Holder holder = new Holder();
      create(holder);
      Set<Object> places = new HashSet<>(set);
      places.addAll(List.of(byName.get("l2"), all.get(1), array[0], reference.get(), last, holder.cache));
      places.addAll(names.keySet());
      createFor(holder);
      System.out.println(places.size() + " " + count + " " + last.access() + " " + holder.cache.access());
    }
  }

  /** Core 1 asks for it more often than core 0, and so is the first to make its last calls. */
  static class Singleton {
    static Cache instance;

    @Shared
    static Cache get() {
      if (instance == null) instance = new Cache("l2");
      return instance;
    }

    public static void main(String[] args) {
      String last = "";
      for (int calls = args[0].equals("0") ? 1000 : 3000; calls > 0; calls--) last = get().access();
      System.out.println(last + " " + instance.access());
    }
  }

  static class Immutable {
    static List<Cache> all;

    @Shared
    static Cache create() {
      all = List.of(new Cache("l2"));
      return all.get(0);
    }

    public static void main(String[] args) {
      create();
    }
  }

  static class BuiltByACore {
    @Shared static Cache l2;

    @SharedResource
    static void setUp() {
      if (l2 == null) l2 = new Cache("l2");
    }

    public static void main(String[] args) {
      setUp();
      l2.access();
    }
  }

  static class OwnId {
    @Shared static final int LAST = CurrentCore.count() - 1;

    public static void main(String[] args) {
      System.out.println(Numbering.id + LAST);
    }
  }

  /** It has no factory: one class builds both its caches, and a table builds its memory. */
  static class Created {
    static class Hierarchy {
      final Cache l1 = new Cache("l1");
      @Shared final Cache l2;

      Hierarchy(String id) {
        Cache cache = new Cache(id.equals("0") ? "first" : "later");
        cache.access();
        l2 = cache;
      }
    }

    static class Memory extends Cache {
      static final List<Memory> all = new ArrayList<>();

      @Shared
      Memory(long size) {
        super("memory" + size);
        all.add(this);
      }
    }

    static final Memory memory = new Memory(4);

    public static void main(String[] args) {
      Hierarchy caches = new Hierarchy(args[0]);
      System.out.println(
          caches.l1.access() + " " + caches.l2.access() + " " + memory.access() + " " + Memory.all.get(0).access());
    }
  }

  static class CreatedByReference {
    public static void main(String[] args) {
      java.util.function.LongFunction<Cache> create = Created.Memory::new;
      create.apply(4);
    }
  }

  static class Halting {
    public static void main(String[] args) {
      cpu.cycles += 8;
      cpu.cycles--;
      System.out.println(cpu.cycles);
    }
  }

  static class Reset {
    public static void main(String[] args) {
      cpu.cycles += 8;
      cpu.cycles = 0;
    }
  }

  static class SharedClock {
    @Shared static final Cpu only = new Cpu();

    public static void main(String[] args) {
      only.cycles = 1;
    }
  }
}

class Numbering {
  static int id = CurrentCore.id();
}
