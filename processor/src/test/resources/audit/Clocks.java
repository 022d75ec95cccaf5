import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Date;

class Clocks {
  static class Cpu {
    int cycles;
  }

  static class Stats {
    long totalCycles;
  }

  static class Event {
    long time;
  }

  static long time, now, clock, ticks, simTime, currentTime;
  static long started;
  static int tick;

  static long millis() {
    return Instant.now().toEpochMilli();
  }

  static void setClock(long value) {
    clock = value;
  }

  static void step(Cpu cpu, Stats stats, Event event) {
    cpu.cycles++;
    stats.totalCycles += 2;
    event.time = cpu.cycles;
    time = System.currentTimeMillis();
    started = System.nanoTime();
    long elapsed = started / 1000;
    tick += (int) elapsed;
    now = millis();
    setClock(new Date().getTime());
    ticks = Math.max(ticks, time);
    simTime += now - 5;
    currentTime = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
