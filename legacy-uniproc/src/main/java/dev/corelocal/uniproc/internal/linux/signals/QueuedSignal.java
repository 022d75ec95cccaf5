package dev.corelocal.uniproc.internal.linux.signals;

import dev.corelocal.uniproc.internal.state.SavedObject;

/** An entry in a queue of pending signals. */
public sealed interface QueuedSignal extends SavedObject permits Signal, TimerSignal {
  int number();

  /** Says that it leaves its queue, and returns what it carries by now. */
  Signal take();
}
