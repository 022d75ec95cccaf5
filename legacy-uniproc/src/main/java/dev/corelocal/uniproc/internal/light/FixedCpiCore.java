package dev.corelocal.uniproc.internal.light;

import dev.corelocal.uniproc.internal.isa.Instruction;
import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.guest.InstructionSink;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import dev.corelocal.uniproc.spi.model.CoreModel;
import dev.corelocal.uniproc.spi.model.HardwareThread;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Izchak's core: every instruction takes the same time, and a thread that misses gives way, at no
 * cost, to the one that has been ready the longest. Only its own core may call it.
 */
public final class FixedCpiCore implements CoreModel {
  /** A step starts no instruction later than this. */
  private static final int STEP_CYCLES = 16;

  /** A thread gives way after this many, since it may be spinning on another's lock. */
  private static final int TURN_INSTRUCTIONS = 256;

  /** No instruction is zero. */
  private static final long NONE = 0;

  private final int cyclesPerInstruction;
  private final @Nullable FixedLatencyCache cache;
  private final ThreadContext[] contexts;
  private final Queue<ThreadContext> waiting;

  private @Nullable ThreadContext running;

  /** The running thread's count of instructions at the end of its turn. */
  private long turnEnd;

  /** The running thread's next instruction, if it has been taken and waits for a step's start. */
  private long deferred = NONE;

  private long cycle;

  /** Creates a core at cycle 0, whose first thread runs first. */
  public FixedCpiCore(Machine machine, List<HardwareThread> threads) {
    cyclesPerInstruction = machine.get(Parameter.CORE_CPI);
    boolean isPerfect = machine.text(Parameter.CORE_MEMORY).equals("perfect");
    cache = isPerfect ? null : new FixedLatencyCache(machine);
    contexts = new ThreadContext[threads.size()];
    waiting = new PriorityQueue<>(contexts.length);
    for (int place = 0; place < contexts.length; place++) {
      contexts[place] = new ThreadContext(threads.get(place), place);
      waiting.add(contexts[place]);
    }
  }

  /** It has only its data cache to warm, since it uses no L2. */
  @Override
  public InstructionSink warmer(int thread, WarmableLevel l2) {
    return (stream, budget) -> warm(contexts[thread], stream, budget);
  }

  private long warm(ThreadContext thread, InstructionStream stream, long budget) {
    long taken = 0;
    while (taken < budget) {
      long instruction = stream.step();
      int kind = Instruction.kind(instruction);
      if (kind == Kind.TRAP) {
        break;
      }
      if (cache != null && KindSets.has(KindSets.MEMORY, kind)) {
        cache.warm(thread, stream.accessAddress());
      }
      taken += 1 - (instruction & TraceInstruction.PART);
    }
    return taken;
  }

  @Override
  public void step() {
    long now = cycle;
    do {
      ThreadContext thread = running != null ? running : switchThread(now);
      now = thread != null ? run(thread, now) : nextReadyCycle(now);
    } while (now == cycle);
    cycle = now;
    Clock.advanceTo(now);
  }

  private @Nullable ThreadContext switchThread(long now) {
    if (waiting.isEmpty() || waiting.element().readyCycle() > now) {
      return null;
    }
    ThreadContext thread = waiting.remove();
    thread.resume(now);
    turnEnd = thread.committed + TURN_INSTRUCTIONS;
    running = thread;
    return thread;
  }

  private long nextReadyCycle(long now) {
    return waiting.isEmpty() ? now + 1 : waiting.element().readyCycle();
  }

  /** Runs a thread for as much of the step as it can use, and returns the cycle after that. */
  private long run(ThreadContext thread, long start) {
    if (thread.guest.hasEnded()) {
      deferred = NONE;
      thread.rest(start, start);
      running = null;
      return start;
    }
    if (deferred != NONE) {
      return completeDeferred(thread, start);
    }
    if (thread.committed >= thread.mark) {
      thread.rest(start, start + 1);
      suspend(thread);
    } else if (thread.committed >= turnEnd) {
      thread.awaitLine(start, start);
      suspend(thread);
    } else {
      return execute(thread, start);
    }
    return start;
  }

  private long execute(ThreadContext thread, long start) {
    InstructionStream stream = thread.guest.stream();
    long end = Math.min(thread.mark, turnEnd);
    long now = start;
    do {
      long instruction = stream.step();
      int kind = Instruction.kind(instruction);
      if (kind == Kind.STALL) {
        thread.rest(now, Math.max(stream.resumeCycle(), now + 1));
        suspend(thread);
        break;
      }
      if (kind == Kind.TRAP || (kind == Kind.SERIALIZING && Instruction.readsClock(instruction))) {
        // It starts a step, so that it finds the clock and the counters up to date.
        deferred = instruction;
        break;
      }
      now += thread.commit(instruction, kind) * cyclesPerInstruction;
      if (cache != null && KindSets.has(KindSets.MEMORY, kind)) {
        long arrivalCycle = cache.access(thread, stream.accessAddress(), now);
        if (arrivalCycle > now) {
          thread.awaitLine(now, arrivalCycle);
          suspend(thread);
          break;
        }
      }
    } while (now - start <= STEP_CYCLES && thread.committed < end);
    return now;
  }

  private long completeDeferred(ThreadContext thread, long now) {
    long instruction = deferred;
    int kind = Instruction.kind(instruction);
    deferred = NONE;
    if (kind == Kind.TRAP) {
      thread.guest.handleTrap();
    } else {
      thread.guest.stream().completeSerializing(instruction);
    }
    return now + thread.commit(instruction, kind) * cyclesPerInstruction;
  }

  private void suspend(ThreadContext thread) {
    waiting.add(thread);
    running = null;
  }

  @Override
  public long cycle() {
    return cycle;
  }

  @Override
  public long committed(int thread) {
    return contexts[thread].committed;
  }

  @Override
  public void commitUpTo(int thread, long count) {
    contexts[thread].mark = count;
  }

  @Override
  public Counters counters(int thread) {
    return contexts[thread].counters(cycle, cyclesPerInstruction, cache != null);
  }

  @Override
  public boolean isQuiet() {
    return deferred == NONE && (cache == null || !cache.hasMissInFlight(cycle));
  }

  @Override
  public boolean isDrained(int thread) {
    ThreadContext context = contexts[thread];
    return running == context ? deferred == NONE : !context.awaitsLineAt(cycle);
  }

  @Override
  public void evict(int thread, LongPredicate isOwn) {
    if (cache != null) {
      cache.evict(isOwn);
    }
  }

  @Override
  public void skipTo(long next) {
    if (next > cycle) {
      for (ThreadContext thread : contexts) {
        thread.sleep(cycle, next);
      }
      cycle = next;
      Clock.advanceTo(next);
    }
  }
}
