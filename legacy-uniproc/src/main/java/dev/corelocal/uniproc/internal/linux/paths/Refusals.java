package dev.corelocal.uniproc.internal.linux.paths;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.linux.abi.Errno;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import java.io.IOException;
import java.util.List;

/** Fails a guest's use of a path that is kept from it, and warns of the first few. */
final class Refusals implements Stateful {
  static final String OUT_OF_REACH =
      "is outside the program's folder, and was kept from it; to give it a path, name that in an"
          + " argument or a variable, as in DATA=../data ./prog";
  static final String AMONG_RESULTS =
      "is among CoreLocal's results, and was kept from the program; keep its files apart from the"
          + " folders that --out names";

  private static final int MOST_WARNINGS = 3;

  /** Where C libraries and runtimes look unasked, for what they can do without. */
  private static final List<String> PROBED =
      List.of(
          "/proc/",
          "/sys/",
          "/dev/",
          "/etc/",
          "/lib",
          "/var/run/",
          "/usr/lib",
          "/usr/local/lib",
          "/usr/riscv64-linux-gnu/",
          "/usr/share/lib/zoneinfo",
          "/usr/share/locale",
          "/usr/share/zoneinfo");

  private final Warnings warnings;
  private int count;

  Refusals(Warnings warnings) {
    this.warnings = warnings;
  }

  ErrnoException of(String path, String explanation, Errno error) {
    if (count < MOST_WARNINGS && PROBED.stream().noneMatch(path::startsWith)) {
      String shown =
          new String(path.getBytes(ISO_8859_1), UTF_8)
              .replaceFirst("^" + GuestPaths.HOME + "/", "")
              .replaceAll("\\p{Cc}", "?");
      count += warnings.add(shown + " " + explanation) ? 1 : 0;
    }
    return error.exception();
  }

  @Override
  public void save(StateWriter out) throws IOException {
    out.writeInt(count);
  }

  @Override
  public void restore(StateReader in) throws IOException {
    count = in.readInt();
  }
}
