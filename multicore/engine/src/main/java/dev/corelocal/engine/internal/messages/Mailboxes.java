package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.Stamp;
import java.util.Arrays;
import java.util.List;

/** One core's mailboxes, one for each port of the simulation. */
public final class Mailboxes {
  final int coreId;
  private final Mailbox[] all;

  public Mailboxes(int coreId, List<PortDefinition> ports) {
    this.coreId = coreId;
    all = new Mailbox[ports.size()];
    Arrays.setAll(all, index -> new Mailbox(ports.get(index), index));
  }

  Mailbox at(int portIndex) {
    return all[portIndex];
  }

  public Mailbox of(PortDefinition definition) {
    for (Mailbox mailbox : all) {
      if (mailbox.definition == definition) {
        return mailbox;
      }
    }
    throw new IllegalStateException(
        "the port is not this simulation's; give it to addPort, or to launch --port");
  }

  /** Returns when the oldest request without an answer was sent, or {@link Stamp#NEVER}. */
  public long firstUnansweredTime() {
    long first = Stamp.NEVER;
    for (Mailbox mailbox : all) {
      first = Math.min(first, mailbox.firstUnansweredTime());
    }
    return first;
  }

  public boolean areAnyUncollected() {
    return Arrays.stream(all).anyMatch(mailbox -> mailbox.firstUncollectedTime() != Stamp.NEVER);
  }

  /** Returns the first time at which the core may collect an answer that has not come yet. */
  public long firstDueTime() {
    long first = Stamp.NEVER;
    for (Mailbox mailbox : all) {
      long sent = mailbox.firstUnansweredTime();
      if (sent != Stamp.NEVER) {
        first = Math.min(first, sent + mailbox.definition.latency);
      }
    }
    return first;
  }
}
