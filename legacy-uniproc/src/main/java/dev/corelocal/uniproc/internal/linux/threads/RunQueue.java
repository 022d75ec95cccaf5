package dev.corelocal.uniproc.internal.linux.threads;

/** What system calls need of the scheduler. */
public interface RunQueue {
  /** Says that a thread is new, or has stopped waiting. */
  void makeReady(GuestThread thread);

  /** Has a thread that is on a CPU enter the kernel soon. */
  void preempt(GuestThread thread);

  /** Says that a thread has a new affinity mask, which may leave out the CPU that it is on. */
  void noteAffinity(GuestThread thread);
}
