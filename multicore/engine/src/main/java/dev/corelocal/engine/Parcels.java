package dev.corelocal.engine;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The objects on their way between one core and a {@link Port}'s responder. Thread-safe. */
record Parcels(Queue<Object> requests, Queue<Object> answers) {
  Parcels() {
    this(new ConcurrentLinkedQueue<>(), new ConcurrentLinkedQueue<>());
  }
}
