package dev.corelocal.engine;

import java.util.Arrays;
import java.util.List;

/** One core's mailboxes, one for each port of the simulation. */
final class Mailboxes {
  private final Mailbox[] all;

  Mailboxes(List<Service> ports) {
    all = new Mailbox[ports.size()];
    Arrays.setAll(all, index -> new Mailbox(ports.get(index), index));
  }

  Mailbox at(int portIndex) {
    return all[portIndex];
  }

  Mailbox of(Service service) {
    for (Mailbox mailbox : all) {
      if (mailbox.service == service) {
        return mailbox;
      }
    }
    throw new IllegalStateException(
        "the port is not this simulation's; give it to addPort, or to launch --port");
  }

  /** Returns when the oldest request without an answer was sent, or {@link Stamp#NEVER}. */
  long firstUnansweredTime() {
    long first = Stamp.NEVER;
    for (Mailbox mailbox : all) {
      first = Math.min(first, mailbox.firstUnansweredTime());
    }
    return first;
  }

  boolean areAnyUncollected() {
    return Arrays.stream(all).anyMatch(mailbox -> mailbox.firstUncollectedTime() != Stamp.NEVER);
  }

  /** Returns the first time at which the core may collect an answer that has not come yet. */
  long firstDueTime() {
    long first = Stamp.NEVER;
    for (Mailbox mailbox : all) {
      long sent = mailbox.firstUnansweredTime();
      if (sent != Stamp.NEVER) {
        first = Math.min(first, sent + mailbox.service.latency);
      }
    }
    return first;
  }
}
