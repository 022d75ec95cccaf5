package dev.corelocal.uniproc.spi.program;

import static java.util.Comparator.comparingInt;

import dev.corelocal.uniproc.internal.linux.abi.PathBytes;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Spells the host's names by what a program was given, so that the text stays the same wherever its
 * files lie: {@code folder:data/in.txt}, {@code sysroot:lib/libc.so.6}, or {@code given2:} for what
 * an argument leads to. The text has one character for each byte. Immutable.
 */
public final class PortableNames {
  private static final String FOLDER = "folder";
  private static final String SYSROOT = "sysroot";

  /** Where each role leads. Of two that lead to one place, the first names it. */
  private final Map<String, Path> anchors = new LinkedHashMap<>();

  /** Finds where a program's folder, sysroot, executable, words and redirections lead. */
  public PortableNames(Program program, GuestStreams streams) {
    AccessiblePaths reach = program.reach();
    anchors.put(FOLDER, AccessiblePaths.endOf(program.workingFolder()));
    reach.sysroot().ifPresent(folder -> anchors.put(SYSROOT, folder));
    anchors.put("program", AccessiblePaths.endOf(program.executable()));
    for (int i = 0; i < reach.named().size(); i++) {
      anchors.put("given" + i, reach.named().get(i));
    }
    for (int i = 0; i < streams.redirections().size(); i++) {
      Redirection redirection = streams.redirections().get(i);
      if (redirection instanceof Redirection.Input input) {
        anchors.put("input", AccessiblePaths.endOf(input.file()));
      } else if (redirection instanceof Redirection.Output output) {
        anchors.put("output" + i, AccessiblePaths.endOf(output.file()));
      }
    }
  }

  /** Spells a name, as a {@link dev.corelocal.uniproc.spi.files.FileView} has it. */
  public String format(Path name) {
    Map.Entry<String, Path> anchor =
        anchors.entrySet().stream()
            .min(
                comparingInt((Map.Entry<String, Path> it) -> stepsUp(it.getValue(), name))
                    .thenComparing(it -> !isOwnFolder(it.getKey()))
                    .thenComparingInt(it -> -it.getValue().getNameCount()))
            .orElseThrow();
    Path rest = anchor.getValue().relativize(name);
    return anchor.getKey() + ":" + (name.equals(anchor.getValue()) ? "" : PathBytes.toBytes(rest));
  }

  /** These two are preferred, since the guest cannot change where they lead. */
  private static boolean isOwnFolder(String role) {
    return role.equals(FOLDER) || role.equals(SYSROOT);
  }

  private static int stepsUp(Path anchor, Path name) {
    int steps = 0;
    for (Path above = anchor; above != null && !name.startsWith(above); above = above.getParent()) {
      steps++;
    }
    return steps;
  }

  /**
   * Returns the name that a text from {@link #format} has here.
   *
   * @throws IllegalArgumentException if the text is not of a program with this command
   */
  public Path parse(String text) {
    int colon = text.indexOf(':');
    Path anchor = colon < 0 ? null : anchors.get(text.substring(0, colon));
    if (anchor == null) {
      throw new IllegalArgumentException("the program has no file " + text);
    }
    return anchor.resolve(PathBytes.toPath(text.substring(colon + 1))).normalize();
  }

  /** Spells a path that needs no anchor, such as a link's relative target. */
  public static String formatRelative(Path path) {
    return PathBytes.toBytes(path);
  }

  /** Reads what {@link #formatRelative} wrote. */
  public static Path parseRelative(String text) {
    return PathBytes.toPath(text);
  }

  /** Whether a text from {@link #format} names a file of the sysroot. */
  public static boolean isInSysroot(String text) {
    return text.startsWith(SYSROOT + ":");
  }
}
