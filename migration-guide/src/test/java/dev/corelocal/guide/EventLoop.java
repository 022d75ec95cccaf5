package dev.corelocal.guide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The guide's event-driven chip, written as "for each cycle, for each core" with an event queue.
 */
final class EventLoop {
  private static final class Core {
    final long[] l1 = new long[16];
    final Map<Long, List<Long>> invalidationsDue = new HashMap<>();
    List<String> trace;
    int position;
    long line;
    long fillCycle = -1;
    long lineCycle = -1;
    long readyCycle;
    long invalidations;
    String output;
  }

  private final List<Core> cores = new ArrayList<>();
  private final long[] l2 = new long[128];
  private final Map<Long, List<Core>> waiters = new HashMap<>();
  private long cycle;

  /** Returns what each core prints after so many lines of its trace. */
  static List<String> outputs(int length, String... traces) throws IOException {
    EventLoop chip = new EventLoop();
    for (String name : traces) {
      Core core = new Core();
      core.trace = Files.readAllLines(Path.of("traces", name + ".trace"));
      chip.cores.add(core);
    }
    for (; chip.cores.stream().anyMatch(core -> core.output == null); chip.cycle++) {
      chip.cores.stream().filter(core -> core.output == null).forEach(c -> chip.step(c, length));
    }
    return chip.cores.stream().map(core -> core.output).toList();
  }

  private void step(Core core, int length) {
    core.invalidationsDue.getOrDefault(cycle, List.of()).forEach(line -> invalidate(core, line));
    if (core.position == length && core.readyCycle < cycle) {
      core.output = cycle + " cycles, " + core.invalidations + " invalidations";
      return;
    }
    if (core.fillCycle == cycle) {
      fill(core);
    }
    if (core.lineCycle == cycle) {
      core.l1[(int) (core.line % 16)] = core.line;
    }
    if (core.position < length && core.readyCycle <= cycle) {
      execute(core, core.trace.get(core.position++ % core.trace.size()).split(" ", -1));
    }
  }

  private void execute(Core core, String[] words) {
    long operand = Long.parseLong(words[1], 16);
    core.line = operand / 64;
    if (words[0].equals("COMPUTE")) {
      core.readyCycle = cycle + operand;
    } else if (core.l1[(int) (core.line % 16)] == core.line) {
      core.readyCycle = cycle;
    } else if (l2[(int) (core.line % 128)] == core.line) {
      respond(core);
    } else {
      core.fillCycle = waiters.containsKey(core.line) ? -1 : cycle + 100;
      core.readyCycle = Long.MAX_VALUE;
      waiters.computeIfAbsent(core.line, line -> new ArrayList<>()).add(core);
    }
  }

  private void fill(Core core) {
    long victim = l2[(int) (core.line % 128)];
    l2[(int) (core.line % 128)] = core.line;
    for (Core other : victim == 0 ? List.<Core>of() : cores) {
      if (other == core) {
        invalidate(core, victim);
      } else {
        other.invalidationsDue.computeIfAbsent(cycle + 10, due -> new ArrayList<>()).add(victim);
      }
    }
    waiters.remove(core.line).forEach(this::respond);
  }

  private void respond(Core core) {
    core.lineCycle = cycle + 10;
    core.readyCycle = cycle + 10;
  }

  private static void invalidate(Core core, long line) {
    if (core.l1[(int) (line % 16)] == line) {
      core.l1[(int) (line % 16)] = 0;
      core.invalidations++;
    }
  }
}
