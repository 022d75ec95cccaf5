package dev.corelocal.engine.internal.messages;

import dev.corelocal.engine.internal.ordering.PublishedClock;
import java.util.List;

/** Takes a lane's port requests to the responders in stamp order, and brings the answers back. */
public interface Exchange {
  /** Takes a request. If it wants an answer, notes that in the sender's mailbox. */
  void send(Mailbox sender, long stamp, long request, boolean wantsAnswer);

  /** Serves each request up to {@code horizon}, which every lane's clock has reached. */
  default void serveUpTo(long horizon) {}

  /** Takes in the requests that other lanes have published. Call it after reading their clocks. */
  default void readPeerRequests() {}

  /** Starts a round in which the lane's cores have these mailboxes, and the lanes these clocks. */
  default void beginRound(List<Mailboxes> clients, PublishedClock[] clocks) {}

  /** Whether the responders are the lane's own, so that it must keep them up to date. */
  default boolean isReplica() {
    return false;
  }
}
