package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.linux.abi.SimulatedTime;
import java.time.Duration;
import java.util.BitSet;
import java.util.Set;

/** What a running process has done so far, as its clocks and its scheduler know it. */
public interface ProcessActivity extends SimulatedTime {

  /** Returns the time that the process's CPU clock tells. */
  Duration processorTime();

  /** Returns the ids of the threads that have not exited, in ascending order. */
  Set<Integer> threadIds();

  /** Returns the name of one of those threads or of the first, with a character for each byte. */
  String threadName(int id);

  /**
   * Returns the CPUs that one of those threads or the first may run on. 0 stands for the caller.
   */
  BitSet affinity(int id);

  /** Fails a system call unless an id stands for the caller, its process or one of its threads. */
  default void checkExists(int id) {
    Errno.ESRCH.throwIf(id != 0 && id != Identity.PROCESS && !threadIds().contains(id));
  }
}
