package dev.corelocal.engine;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.engine.plugin.Plugin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Runs a toy chip on the engine, with delays injected. */
final class ToySimulation implements ToyCore.Outside {
  private final ToyChip chip;
  private final List<ToyCore> cores;
  private final Simulation simulation;
  private final ToyCore.Hash resource = new ToyCore.Hash();
  private final LongPort longPort;
  private final Port<Long, Long> typedPort;
  private final List<Link<Long>> linksBySender = new ArrayList<>();

  ToySimulation(ToyChip chip, int movesPerStep, Schedule schedule) {
    this.chip = chip;
    cores = chip.newCores();
    Stepper[] steppers = new Stepper[cores.size()];
    Arrays.setAll(steppers, id -> () -> step(cores.get(id), movesPerStep));
    simulation = schedule.of(steppers);
    long latency = Math.max(0, chip.portLatency());
    longPort =
        chip.shards() == 1
            ? LongPort.replicated(latency, ToyCore.Hash::new)
            : LongPort.sharded(latency, chip::newShards, chip::shardOf);
    typedPort = Port.of(longPort.latency(), new ToyCore.Hash()::respond);
    if (chip.typed()) {
      simulation.addPort(typedPort);
    } else if (chip.portLatency() != ToyChip.NONE) {
      simulation.addPort(longPort);
    }
    for (int id = 0; chip.isLinked() && id < cores.size(); id++) {
      linksBySender.add(
          simulation.addLink(id, (id + 1) % cores.size(), chip.latencyOfLinkFrom(id)));
    }
  }

  ToySimulation with(Plugin plugin) {
    simulation.pluginInterval(37).addPlugin(plugin, Map.of());
    return this;
  }

  List<String> run() throws InterruptedException {
    for (CoreResult core : simulation.run().cores()) {
      assertThat(core.failure()).isEmpty();
    }
    return ToyChip.outcomes(cores);
  }

  private boolean step(ToyCore core, int moves) {
    for (int i = 0; i < moves && !core.hasEnded(); i++) {
      core.move(this);
    }
    return !core.hasEnded();
  }

  @Override
  public void clockWritten(long time) {
    Woven.setClock(time);
    maybeDawdle();
  }

  @Override
  public long enter(int core, long time, long request) {
    long[] answer = new long[1];
    Woven.shared(
        () -> {
          maybeDawdle();
          answer[0] = resource.respond(core, time, request);
        });
    return answer[0];
  }

  @Override
  public void send(int core, long time, long request, boolean wantsAnswer) {
    maybeDawdle();
    if (chip.typed() && wantsAnswer) {
      typedPort.send(request);
    } else if (chip.typed()) {
      typedPort.post(request);
    } else if (wantsAnswer) {
      longPort.send(request);
    } else {
      longPort.post(request);
    }
  }

  @Override
  public long receive(int core) {
    return chip.typed() ? typedPort.receive() : longPort.receive();
  }

  @Override
  public void tell(int core, long time, long message) {
    maybeDawdle();
    linksBySender.get(core).send(message);
  }

  @Override
  public Long listen(int core, long time) {
    return linksBySender.get(chip.before(core)).poll();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Upsetting the scheduler is the point.
  private static void maybeDawdle() {
    int choice = ThreadLocalRandom.current().nextInt(4096);
    if (choice == 0) {
      LockSupport.parkNanos(50_000);
    } else if (choice < 4) {
      Thread.yield();
    }
  }
}
