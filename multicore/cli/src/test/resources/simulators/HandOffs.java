import dev.corelocal.*;
import java.util.*;

/**
 * An event-driven L2, which serves each core's requests on whichever core's turn comes. The first
 * argument says how it answers, and the second where requests come from.
 */
@CoreLocal
public class HandOffs {
  static class Request {
    final long[] data = new long[2];
    Cpu cpu;
    long dueCycle;
    boolean done;

    void serve(long value) {
      data[0] = value + cycle * scale;
    }
  }

  static class Cpu {
    final Deque<Request> answers = new ArrayDeque<>();
    int invalidations;

    @CoreCallback(latency = 3)
    void marked(Request request) {
      answers.add(request);
    }

    void unmarked(Request request) {
      answers.add(request); // unmarked
    }

    boolean isIdle() {
      return answers.isEmpty(); // idle
    }

    void count() {
      answered++; // count
    }

    void clearTag() {
      tags[1][2] = -1; // tag
    }

    long lastAnswered() {
      return answered; // read
    }

    Runnable listener() {
      return () -> invalidations++; // lambda
    }
  }

  @SharedResource
  static class L2 {
    final Deque<Request> waiting = new ArrayDeque<>();
    final List<Request> served = new ArrayList<>();
    final Deque<Request> pool = new ArrayDeque<>();
    final Map<Cpu, Runnable> listeners = new HashMap<>();

    L2(int pooled) {
      while (pool.size() < pooled) {
        pool.add(new Request());
      }
    }

    Request borrow() {
      return pool.isEmpty() ? new Request() : pool.remove();
    }

    void giveBack(Request request) {
      pool.add(request);
    }

    void send(Request request, Runnable listener) {
      waiting.add(request);
      listeners.put(request.cpu, listener);
    }

    void tick(String answer) {
      while (!waiting.isEmpty() && waiting.peek().dueCycle <= cycle) {
        Request request = waiting.remove();
        request.serve(7);
        switch (answer) {
          case "marked", "early" -> request.cpu.marked(request);
          case "unmarked" -> request.cpu.unmarked(request);
          case "flag" -> request.done = true; // flag
          case "count" -> request.cpu.count();
          case "tag" -> request.cpu.clearTag();
          case "read" -> request.cpu.lastAnswered();
          case "idle" -> request.cpu.isIdle();
          case "lambda" -> listeners.get(request.cpu).run();
          default -> {}
        }
        if (!answer.matches("marked|early|unmarked|flag")) {
          served.add(request);
        }
      }
    }

    Request collect(Request request) {
      return served.remove(request) ? request : null;
    }
  }

  @CoreClock static long cycle;
  static int scale;
  static long answered;
  static final long[][] tags = new long[4][4];
  static Cpu cpu = new Cpu();

  @Shared
  static L2 buildL2(int pooled) {
    return new L2(pooled);
  }

  /** Builds the core inside a resource, as set-up code that connects it to the L2 may have to. */
  @SharedResource
  static void connect(L2 l2) {
    cpu = new Cpu();
    l2.listeners.put(cpu, () -> {});
  }

  static Request poll(L2 l2, String answer, Request request) {
    return switch (answer) {
      case "marked", "unmarked" -> cpu.answers.poll();
      case "early" -> request.data[0] < 0 ? null : cpu.answers.poll(); // early
      case "flag" -> request.done ? request : null; // poll
      default -> {
        cpu.answers.clear();
        cpu.invalidations = 0;
        yield cycle % 16 == 0 ? l2.collect(request) : null;
      }
    };
  }

  public static void main(String[] args) {
    String source = args[1];
    scale = 2;
    L2 l2 = buildL2(source.equals("filled") ? 3 : 0);
    if (args.length > 2) {
      connect(l2);
      cpu.invalidations = 0;
    }
    Request reused = new Request();
    Request request = null;
    // Each core has the L2 on its own cycles, so that it often serves another's request.
    for (int turn = 5 * CurrentCore.id(); cycle < 800; cycle++) {
      if (request == null) {
        request = source.equals("new") ? new Request() : source.equals("reused") ? reused : l2.borrow();
        request.cpu = cpu;
        request.done = false;
        request.data[0] = 0;
        request.dueCycle = cycle + 21;
        l2.send(request, cpu.listener());
      } else if (poll(l2, args[0], request) != null) {
        answered++;
        request.data[1] += request.data[0];
        if (source.matches("pooled|filled")) {
          l2.giveBack(request);
        }
        request = null;
      }
      if (cycle % 16 == turn) {
        l2.tick(args[0]);
      }
    }
    if (source.equals("peeks")) {
      l2.served.clear(); // peeks
    }
    System.out.println(answered > 10);
  }
}
