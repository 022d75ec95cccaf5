package dev.corelocal.engine.internal.messages;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The objects on their way between one core and a port's responder. Thread-safe. */
public record PortPayloads(Queue<Object> requests, Queue<Object> answers) {
  PortPayloads() {
    this(new ConcurrentLinkedQueue<>(), new ConcurrentLinkedQueue<>());
  }
}
