package dev.corelocal.uniproc.internal.linux.signals;

/** An entry in a queue of pending signals. */
public sealed interface QueuedSignal permits Signal, TimerSignal {
  int number();

  /** Says that it leaves its queue, and returns what it carries by now. */
  Signal take();
}
