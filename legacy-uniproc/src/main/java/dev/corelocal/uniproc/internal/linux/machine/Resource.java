package dev.corelocal.uniproc.internal.linux.machine;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.Identity;
import dev.corelocal.uniproc.internal.memory.AddressSpace;

/** What {@code setrlimit} can limit, in the order of Linux's numbers. */
public enum Resource {
  CPU("cpu time", "seconds", Integer.MAX_VALUE),
  FSIZE("file size", "bytes", Long.MAX_VALUE),
  DATA("data size", "bytes", AddressSpace.END),
  STACK("stack size", "bytes", 0),
  CORE("core file size", "bytes", 0),
  RSS("resident set", "bytes", 0),
  NPROC("processes", "processes", Identity.MOST_THREADS),
  NOFILE("open files", "files", 0),
  MEMLOCK("locked memory", "bytes", AddressSpace.END),
  AS("address space", "bytes", AddressSpace.END),
  LOCKS("file locks", "locks", 0),
  SIGPENDING("pending signals", "signals", 1 << 16),
  MSGQUEUE("msgqueue size", "bytes", 0),
  NICE("nice priority", "", 0),
  RTPRIO("realtime priority", "", 0),
  RTTIME("realtime timeout", "us", 0);

  private final String title;
  private final String unit;

  /**
   * Where a limit that is not enforced could begin to matter. It is 0 for a limit that is enforced,
   * that Linux ignores too, or that governs something which no guest has.
   */
  final long lowestModelledLimit;

  Resource(String title, String unit, long lowestModelledLimit) {
    this.title = title;
    this.unit = unit;
    this.lowestModelledLimit = lowestModelledLimit;
  }

  static Resource numbered(int number) {
    Errno.EINVAL.throwIf(number < 0 || number >= values().length);
    return values()[number];
  }

  /** Returns its name in {@code /proc/self/limits}. */
  public String title() {
    return "Max " + title;
  }

  public String unit() {
    return unit;
  }
}
