package dev.corelocal.memory.internal.dram;

import dev.corelocal.memory.internal.dram.AddressMapping.Location;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One channel's queues. It shares no state with another channel's.
 *
 * <p>Reads and writes enter in one order. So a write that finds its queue full holds up the reads
 * behind it, and with them the cache fills that would cause more writes.
 */
final class Controller {
  /** Hears of each read once the clock of its last command is known. */
  interface Listener {
    void served(Dram.Read read, long lastCommandClock, RowOutcome row);
  }

  /** A request may be passed by this many times as many requests as the queues hold. */
  private static final int OVERTAKES_PER_ENTRY = 2;

  private final Channel channel;
  private final Scheduler scheduler;
  private final WriteQueue writes;
  private final Listener listener;
  private final int readCapacity;
  private final int burstsPerLine;
  private final int forwardingClocks;
  private final ArrayDeque<Request> arrivals = new ArrayDeque<>();
  private int reads;
  private long lastClock;

  Controller(Machine machine, Timing timing, CommandLog log, Listener listener) {
    this.listener = listener;
    int writeCapacity = machine.get(Parameter.MEMORY_WRITE_QUEUE);
    readCapacity = machine.get(Parameter.MEMORY_READ_QUEUE);
    burstsPerLine = Timing.burstsPerLine(machine);
    forwardingClocks = timing.commandClocks(RowOutcome.HIT, burstsPerLine);
    channel = new Channel(machine, timing, log);
    scheduler = new Scheduler(channel, OVERTAKES_PER_ENTRY * (readCapacity + writeCapacity));
    writes = new WriteQueue(writeCapacity, channel.bankCount(), burstsPerLine);
  }

  /** Takes a read, or a write if nobody waits for it, that is first seen at a later clock. */
  void submit(long line, Location location, Dram.@Nullable Read read, long clock) {
    Bank bank = channel.ranks[location.rank()].banks[location.bank()];
    arrivals.add(new Request(line, bank, location.row(), burstsPerLine, clock, read));
  }

  /** Returns the next clock at which a request enters a queue or a command is sent. */
  long nextClock() {
    Request first = arrivals.peek();
    return first == null || !hasRoomFor(first)
        ? scheduler.nextClock()
        : Math.min(scheduler.nextClock(), Math.max(first.arrivalClock, lastClock + 1));
  }

  /** Simulates the clock that {@link #nextClock} gave. */
  void step(long clock) {
    lastClock = clock;
    scheduler.catchUpTo(clock);
    admitArrivals(clock);
    writes.drainIfDue(scheduler);
    if (scheduler.nextClock() == clock) {
      Request finished = scheduler.issue();
      if (finished != null) {
        retire(finished, clock);
        writes.drainIfDue(scheduler);
      }
    }
  }

  private boolean hasRoomFor(Request request) {
    return request.isWrite() ? !writes.isFull() : reads < readCapacity;
  }

  private void admitArrivals(long clock) {
    for (Request request = arrivals.peek();
        request != null && request.arrivalClock <= clock && hasRoomFor(request);
        request = arrivals.peek()) {
      arrivals.remove();
      if (request.read == null) {
        writes.add(request);
      } else if (writes.holdsLineOf(request)) {
        // As slow as a row hit, which keeps the promise of Dram.leastLatencyCycles.
        listener.served(request.read, clock + forwardingClocks, RowOutcome.HIT);
      } else {
        reads++;
        scheduler.add(request);
      }
    }
  }

  private void retire(Request request, long clock) {
    if (request.read == null) {
      writes.remove(request);
    } else {
      reads--;
      listener.served(request.read, clock, request.outcome);
    }
  }
}
