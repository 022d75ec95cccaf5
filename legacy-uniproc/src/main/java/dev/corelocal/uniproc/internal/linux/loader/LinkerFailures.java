package dev.corelocal.uniproc.internal.linux.loader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.uniproc.internal.linux.abi.CallGroup;
import dev.corelocal.uniproc.internal.linux.abi.ErrnoException;
import dev.corelocal.uniproc.internal.linux.abi.SystemCall;
import dev.corelocal.uniproc.internal.linux.abi.UserMemory;
import dev.corelocal.uniproc.internal.linux.abi.Warnings;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns the complaint with which a dynamic linker gives up into a warning with a fix. Only the
 * linker knows where it has looked, and its own words would lie unread in the guest's standard
 * error. This watches calls, and serves none.
 */
public final class LinkerFailures implements CallGroup {
  private static final int STANDARD_ERROR = 2;
  private static final int IOVEC_BYTES = 16;
  private static final int MOST_PIECES = 32;
  private static final int MOST_PIECE_BYTES = 1024;

  /** The complaints of glibc and musl, which are compiled when a guest first needs them. */
  private static final class Complaints {
    static final Pattern MISSING_LIBRARY =
        Pattern.compile(
            "(?:error while loading shared libraries:|Error loading shared library) (\\S+):"
                + " (?:cannot open shared object file|No such file)");
    static final Pattern MISSING_SYMBOL =
        Pattern.compile(
            "\\S+: version `\\S+' not found(?= \\(required by)"
                + "|(?<=symbol lookup error: ).*undefined symbol: .*"
                + "|(?<=Error relocating ).*: symbol not found");
    static final Pattern BAD_LIBRARY =
        Pattern.compile("(?<=error while loading shared libraries: ).*");
  }

  private final UserMemory memory;
  private final Warnings warnings;

  public LinkerFailures(UserMemory memory, Warnings warnings) {
    this.memory = memory;
    this.warnings = warnings;
  }

  @Override
  public long serve(SystemCall call) {
    if (call.name().equals("writev") && call.integer(0) == STANDARD_ERROR) {
      review(textOf(call.word(1), call.word(2)));
    }
    return call.decline();
  }

  private void review(String text) {
    Matcher missingLibrary = Complaints.MISSING_LIBRARY.matcher(text);
    Matcher missingSymbol = Complaints.MISSING_SYMBOL.matcher(text);
    Matcher badLibrary = Complaints.BAD_LIBRARY.matcher(text);
    if (missingLibrary.find()) {
      warn(
          "found no RISC-V library " + missingLibrary.group(1),
          "put it in the sysroot's lib folder, or name its folder in the workload, as in"
              + " 'LD_LIBRARY_PATH=DIR ./program'");
    } else if (missingSymbol.find()) {
      warn(
          "failed with \"" + missingSymbol.group() + "\"",
          "give --sysroot and LD_LIBRARY_PATH the libraries that the program was built with");
    } else if (badLibrary.find()) {
      warn("failed with \"" + badLibrary.group() + "\"", "copy or build that library again");
    }
  }

  private void warn(String cause, String fix) {
    warnings.add("the dynamic linker " + cause + "; " + fix);
  }

  private String textOf(long vector, long count) {
    StringBuilder text = new StringBuilder();
    try {
      for (long i = 0; i < Math.min(count, MOST_PIECES); i++) {
        long address = memory.readLong(vector + IOVEC_BYTES * i);
        long length = memory.readLong(vector + IOVEC_BYTES * i + Long.BYTES);
        int bytes = (int) Math.max(0, Math.min(length, MOST_PIECE_BYTES));
        text.append(new String(memory.read(address, bytes), UTF_8));
      }
    } catch (ErrnoException theCallItselfFails) {
      return "";
    }
    return text.toString();
  }
}
