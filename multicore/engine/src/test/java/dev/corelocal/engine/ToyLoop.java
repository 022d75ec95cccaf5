package dev.corelocal.engine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** The oracle: "for each cycle, for each core", with no engine. */
final class ToyLoop implements ToyCore.Outside {
  private record Message(long arrival, long value) {}

  private final ToyChip chip;
  private final ToyCore.Hash resource = new ToyCore.Hash();
  private final List<ToyCore.Hash> responders;
  private final Map<Integer, Queue<Long>> answers = new HashMap<>();
  private final Map<Integer, Queue<Message>> messagesBySender = new HashMap<>();

  ToyLoop(ToyChip chip) {
    this.chip = chip;
    responders = chip.newShards();
  }

  List<String> run() {
    List<ToyCore> cores = chip.newCores();
    for (long cycle = 0; !cores.stream().allMatch(ToyCore::hasEnded); cycle++) {
      for (ToyCore core : cores) {
        while (core.clock == cycle && !core.hasEnded()) {
          core.move(this);
        }
      }
    }
    return ToyChip.outcomes(cores);
  }

  @Override
  public void clockWritten(long time) {}

  @Override
  public long enter(int core, long time, long request) {
    return resource.respond(core, time, request);
  }

  @Override
  public void send(int core, long time, long request, boolean wantsAnswer) {
    long answer = responders.get(chip.shardOf(request)).respond(core, time, request);
    if (wantsAnswer) {
      answers.computeIfAbsent(core, unused -> new ArrayDeque<>()).add(answer);
    }
  }

  @Override
  public long receive(int core) {
    return answers.get(core).remove();
  }

  @Override
  public void tell(int core, long time, long message) {
    messagesFrom(core).add(new Message(time + chip.latencyOfLinkFrom(core), message));
  }

  @Override
  public Long listen(int core, long time) {
    Queue<Message> messages = messagesFrom(chip.before(core));
    if (messages.isEmpty() || messages.peek().arrival() > time) {
      return null;
    }
    return messages.remove().value();
  }

  private Queue<Message> messagesFrom(int core) {
    return messagesBySender.computeIfAbsent(core, unused -> new ArrayDeque<>());
  }
}
