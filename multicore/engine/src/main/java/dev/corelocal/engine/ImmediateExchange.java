package dev.corelocal.engine;

/** Answers each request at once, on its sender's thread. Lanes share it without locks. */
final class ImmediateExchange implements Exchange {
  private final LongResponder[][] respondersByCore;

  /** Takes, for each core, a responder for each port that it may call at any time. */
  ImmediateExchange(LongResponder[][] respondersByCore) {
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
