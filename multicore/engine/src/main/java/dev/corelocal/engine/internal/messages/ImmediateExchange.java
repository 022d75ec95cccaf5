package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;

/** Answers each request at once, on its sender's thread. Lanes share it without locks. */
final class ImmediateExchange implements Exchange {
  private final RequestHandler[][] respondersByCore;

  /** Takes, for each core, a responder for each port that it may call at any time. */
  ImmediateExchange(RequestHandler[][] respondersByCore) {
    this.respondersByCore = respondersByCore;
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
}
