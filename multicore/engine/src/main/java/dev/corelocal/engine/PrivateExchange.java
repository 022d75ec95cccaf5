package dev.corelocal.engine;

import java.util.List;

/** Gives each core responders of its own, which answer at once. Lanes share it without locks. */
final class PrivateExchange implements Exchange {
  private final Responder[][] respondersByCore;

  PrivateExchange(List<Port> ports, int coreCount) {
    respondersByCore = new Responder[coreCount][];
    for (int core = 0; core < coreCount; core++) {
      respondersByCore[core] = ports.stream().map(Port::newResponder).toArray(Responder[]::new);
    }
  }

  @Override
  public void send(Mailbox sender, long stamp, long request, boolean wantsAnswer) {
    int core = Stamp.core(stamp);
    long time = Stamp.time(stamp);
    long answer = respondersByCore[core][sender.portIndex].respond(core, time, request);
    if (wantsAnswer) {
      sender.expect(time);
      sender.answer(answer);
    }
  }

  @Override
  public void serveUpTo(long horizon) {
    // Nothing ever waits.
  }
}
