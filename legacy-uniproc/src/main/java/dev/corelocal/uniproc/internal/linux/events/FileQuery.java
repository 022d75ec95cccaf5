package dev.corelocal.uniproc.internal.linux.events;

import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.state.SavedObject;

/** What one call of {@code poll}, {@code select} or {@code epoll_wait} asks about its files. */
interface FileQuery extends SavedObject {
  /** Returns how many are ready, and reports them to the guest if any is. */
  int reportIfReady(UserMemory memory);

  /** Reports that none is ready. */
  default void reportNone(UserMemory memory, boolean isInterrupted) {}
}
