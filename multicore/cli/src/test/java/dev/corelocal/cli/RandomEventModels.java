package dev.corelocal.cli;

import java.util.Random;

/**
 * Writes a random event-driven model twice: with marks, and as a plain loop over cycles and cores
 * with an event queue. Both print, for each core, a hash of all that happened to it, in order.
 *
 * <p>Its caches are of one class. Two shared banks come from a factory, keep their requesters, and
 * call them back. Cores also call each other directly, and callbacks use the banks in turn.
 */
final class RandomEventModels {
  private static final String MODEL =
      """
      package $package;

      import dev.corelocal.*;
      import java.util.*;

      $class public class Main {
        $resource static class Cache {
          $owner
          final Cpu cpu;
          final List<Cache> requesters = new ArrayList<>();
          final long[] tags = new long[8];
          long state;

          Cache(Cpu cpu) { this.cpu = cpu; }

          long access(Cache from, long line) {
            state = state * 31 + line + now();
            boolean hit = tags[(int) line & 7] == line;
            tags[(int) line & 7] = line;
            if (cpu != null) {
              return hit ? state : cpu.banks[(int) line & 1].access(this, line);
            }
            if (!requesters.contains(from)) requesters.add(from);
            Cache other = requesters.get((int) (state >>> 9 & 1023) % requesters.size());
            if (!hit) other.invalidate(line, state);
            if (line % 3 == 0) other.cpu.respond(state, (float) line, from.cpu);
            return state;
          }

          $invalidate void invalidate(long line, long cause) {
            $postInvalidate
            tags[(int) line & 7] = -1;
            cpu.note(cause);
            if (cause % 5 == 0 && cpu.depth++ == 0) cpu.note(access(null, line + 1));
            cpu.depth = 0;
          }
        }

        static class Cpu {
          $owner
          $instanceClock long cycles;
          final Random random;
          Cache l1;
          Cache[] banks;
          Cpu friend;
          int depth;
          long hash;

          Cpu(int id) { random = new Random($seed * 100 + id); }

          void note(long event) {
            if (this != self()) throw new AssertionError("on another core");
            hash = hash * 1_000_003 + event + now();
          }

          $respond void respond(long value, float line, Cpu from) {
            $postRespond
            note(value + (long) line);
            friend = from;
          }

          $greet private synchronized void greet(int hops, Cpu from) {
            $postGreet
            note(hops);
            if (hops > 0 && from != this) from.greet(hops - 1, this);
          }

          void start() {
            l1 = new Cache(this);
            banks = new Cache[] {bank(), bank()};
          }

          void step() {
            if (random.nextInt($accessOneIn) == 0) note(l1.access(null, random.nextInt(24)));
            if (friend != null && random.nextInt(9) == 0) friend.greet(random.nextInt(3), this);
            int length = random.nextInt($jumpOneIn) == 0 ? 1 + random.nextInt(40) : 1;
            $clock += length;
          }
        }

        static int end(int id) { return 400 + id * 170 % 600; }

        $driver
      }
      """;

  private static final String MARKED_DRIVER =
      """
      $staticClock static long cycle;
      static Cpu cpu;

      static Cpu self() { return cpu; }
      static long now() { return cycle + cpu.cycles; }
      @Shared static Cache bank() { return new Cache(null); }
      static void step() { cpu.step(); }

      public static void main(String[] args) {
        int id = Integer.parseInt(args[0]);
        cpu = new Cpu(id);
        cpu.start();
        while (now() < end(id)) step();
        System.out.println(cpu.hash);
      }
      """;

  private static final String PLAIN_DRIVER =
      """
      record Event(long due, long number, Runnable call) {}

      static final List<PriorityQueue<Event>> queues = new ArrayList<>();
      static final Cache[] BANKS = {new Cache(null), new Cache(null)};
      static Cpu[] cpus;
      static int running, banksGiven;
      static long events;

      static Cpu self() { return cpus[running]; }
      static long now() { return self().cycles; }
      static Cache bank() { return BANKS[banksGiven++ % 2]; }

      static boolean post(int owner, int latency, Runnable call) {
        if (owner != running) queues.get(owner).add(new Event(now() + latency, events++, call));
        return owner != running;
      }

      public static long[] run(int cores) {
        cpus = new Cpu[cores];
        for (running = 0; running < cores; running++) {
          queues.add(new PriorityQueue<>(Comparator.comparingLong(Event::due).thenComparingLong(Event::number)));
          cpus[running] = new Cpu(running);
          self().start();
        }
        for (long cycle = 0; cycle < 2000; cycle++) {
          for (running = 0; running < cores; running++) {
            if (now() != cycle) continue;
            PriorityQueue<Event> queue = queues.get(running);
            while (!queue.isEmpty() && queue.peek().due() <= cycle) queue.remove().call().run();
            if (cycle < end(running)) self().step();
          }
        }
        return Arrays.stream(cpus).mapToLong(cpu -> cpu.hash).toArray();
      }
      """;

  private RandomEventModels() {}

  /** Returns the source of {@code marked<seed>.Main}, whose argument is the core's id. */
  static String marked(int seed) {
    boolean hasInstanceClock = seed % 2 == 0;
    String source =
        model("marked", seed, MARKED_DRIVER)
            .replace("$class", "@CoreLocal")
            .replace("$resource", "@SharedResource(sharedObjectsOnly = true)")
            .replace("$instanceClock", hasInstanceClock ? "@CoreClock" : "")
            .replace("$staticClock", hasInstanceClock ? "" : "@CoreClock")
            .replace("$clock", hasInstanceClock ? "cycles" : "cycle");
    int[] latencies = latencies(seed);
    return withoutRest(
        source
            .replace("$invalidate", "@CoreCallback(latency = %s)".formatted(latencies[0]))
            .replace("$respond", "@CoreCallback(latency = %s)".formatted(latencies[1]))
            .replace("$greet", "@CoreCallback(latency = %s)".formatted(latencies[2])));
  }

  /** Returns the source of {@code plain<seed>.Main}, whose {@code run} returns the hashes. */
  static String plain(int seed) {
    int[] latencies = latencies(seed);
    return withoutRest(
        model("plain", seed, PLAIN_DRIVER)
            .replace("$owner", "final int owner = running;")
            .replace("$clock", "cycles")
            .replace("$postInvalidate", post(latencies[0], "invalidate(line, cause)"))
            .replace("$postRespond", post(latencies[1], "respond(value, line, from)"))
            .replace("$postGreet", post(latencies[2], "greet(hops, from)")));
  }

  private static String model(String kind, int seed, String driver) {
    Random random = new Random(seed);
    return MODEL
        .replace("$driver", driver)
        .replace("$package", kind + seed)
        .replace("$seed", Integer.toString(seed))
        .replace("$accessOneIn", Integer.toString(1 << random.nextInt(5)))
        .replace("$jumpOneIn", Integer.toString(2 + random.nextInt(60)));
  }

  private static int[] latencies(int seed) {
    int least = new int[] {1, 2, 7, 30}[seed / 2 % 4];
    int[] latencies = new Random(seed).ints(3, least, least + 4).toArray();
    latencies[seed % 3] = least;
    return latencies;
  }

  private static String post(int latency, String call) {
    return "if (post(owner, %s, () -> %s)) return;".formatted(latency, call);
  }

  private static String withoutRest(String source) {
    return source.replaceAll("\\$\\w+", "");
  }
}
