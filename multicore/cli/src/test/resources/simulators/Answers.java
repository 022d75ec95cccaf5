import dev.corelocal.*;
import dev.corelocal.engine.*;
import java.util.*;

/** Simulators whose shared hardware answers the cores, with callback marks and without. */
@CoreLocal
public class Answers {
  @CoreClock static long cycle;
  static int id;

  static void runUntil(long end) {
    while (cycle < end) cycle++;
  }

  static class Listener {
    @CoreCallback(latency = 5)
    void hear(String what) {
      System.out.print(what + "@" + cycle + "/" + id + " ");
    }

    @CoreCallback
    void hearSoon(String what, double... numbers) {
      hear(what + numbers.length);
    }
  }

  @SharedResource
  static class Directory {
    final List<Listener> listeners = new ArrayList<>();

    void attach(Listener listener) {
      listeners.add(listener);
    }

    Listener of(int core) {
      return listeners.get(core);
    }
  }

  @Shared static final Directory directory = new Directory();

  static void start(String[] args, Listener listener) {
    id = Integer.parseInt(args[0]);
    directory.attach(listener);
    cycle++;
  }

  /** All call core 1. Core 2's short latency makes its later call due with the others. */
  static class Order {
    public static void main(String[] args) {
      start(args, new Listener());
      Listener middle = directory.of(1);
      runUntil(10);
      middle.hear("a" + id);
      middle.hear("b" + id);
      runUntil(14);
      if (id != 1) middle.hearSoon("c" + id, 1.5, 2.5);
      runUntil(30);
    }
  }

  static class Jump {
    public static void main(String[] args) {
      start(args, new Listener());
      if (id == 0) {
        runUntil(40);
        directory.of(1).hear("due");
        runUntil(96);
        directory.of(1).hear("late");
      } else {
        cycle = 100;
      }
    }
  }

  static class Overridden {
    public static void main(String[] args) {
      start(
          args,
          new Listener() {
            @Override
            void hear(String what) {
              super.hear(what + "!");
            }
          });
      directory.of(1 - id).hear("from" + id);
      runUntil(9);
    }
  }

  /** Each of these is built once, by code that some one core happens to run. */
  static class ChipOwned {
    static int size = 1;
    @Shared static final Listener hoisted = new Listener();
    @Shared static final Listener[] sized = {size > 0 ? new Listener() : null};

    @Shared
    static Listener built() {
      return new Listener();
    }

    public static void main(String[] args) {
      start(args, new Listener());
      hoisted.hear("a");
      sized[0].hear("b");
      built().hear("c");
    }
  }

  static class Throwing {
    public static void main(String[] args) {
      start(
          args,
          new Listener() {
            @Override
            void hear(String what) {
              throw new IllegalStateException(what);
            }
          });
      if (id == 0) directory.of(1).hear("boom");
      runUntil(5000);
    }
  }

  static class FromResponder {
    @Shared
    static final Port<Listener, String> PORT =
        Port.of(
            1,
            (core, time, listener) -> {
              listener.hear("answer");
              return "";
            });

    public static void main(String[] args) {
      start(args, new Listener());
      PORT.send(directory.of(id));
      cycle++;
      PORT.receive();
    }
  }
}
