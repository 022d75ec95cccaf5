package dev.corelocal.chip.spi.workload;

import dev.corelocal.BadInputException;
import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.uniproc.spi.files.ResultFolders;
import dev.corelocal.uniproc.spi.program.Redirection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files that a workload's command puts in place of its standard streams. Immutable. */
final class Redirections {
  private static final Path NULL_DEVICE = Path.of("/dev/null");

  /** On the host these are the simulator's own streams, where the program's are meant. */
  private static final Map<String, Integer> STREAM_NAMES =
      Map.of("/dev/stdout", 1, "/dev/fd/1", 1, "/dev/stderr", 2, "/dev/fd/2", 2);

  /** These stay streams, whatever the shell that started the simulator has put behind them. */
  private static final List<String> INHERITED_INPUTS = List.of("/dev/stdin", "/dev/fd", "/proc");

  private final List<Redirection> all = new ArrayList<>();
  private final boolean readsStream;

  /** Finds the files, without touching any. */
  Redirections(ShellWords line, Path folder) {
    line.input()
        .map(folder::resolve)
        .filter(file -> INHERITED_INPUTS.stream().noneMatch(file.normalize()::startsWith))
        .filter(Files::isRegularFile)
        .ifPresent(file -> all.add(new Redirection.Input(file.toAbsolutePath())));
    readsStream =
        all.isEmpty()
            && line.input().filter(name -> !name.equals(NULL_DEVICE.toString())).isPresent();
    line.outputs().forEach(output -> all.add(resolve(output, folder)));
  }

  private static Redirection resolve(ShellWords.Output output, Path folder) {
    if (output instanceof ShellWords.ToDescriptor copy) {
      return new Redirection.Duplicate(copy.descriptor(), copy.original());
    }
    ShellWords.ToFile named = (ShellWords.ToFile) output;
    Integer stream = STREAM_NAMES.get(named.file());
    Path file = folder.resolve(named.file()).toAbsolutePath();
    if (named.file().endsWith("/")) {
      throw bad(file, "a name that ends in / is a folder's; name a regular file");
    }
    return stream != null
        ? new Redirection.Duplicate(named.descriptor(), stream)
        : new Redirection.Output(named.descriptor(), file, named.appends());
  }

  /** Returns them in the order in which they apply. */
  List<Redirection> all() {
    return List.copyOf(all);
  }

  /** Returns that of the input, if the input is a regular file. */
  List<Redirection> ofInput() {
    return all.stream().filter(Redirection.Input.class::isInstance).toList();
  }

  /** Whether the input is a pipe or a device that may give bytes. */
  boolean readsStream() {
    return readsStream;
  }

  /** Returns the files that are written, which need not exist yet. */
  List<Path> outputFiles() {
    return all.stream()
        .flatMap(
            it ->
                it instanceof Redirection.Output output ? Stream.of(output.file()) : Stream.empty())
        .filter(file -> !file.equals(NULL_DEVICE))
        .toList();
  }

  /**
   * Checks that each output can be written, and that writing it destroys nothing that is needed.
   *
   * @param loadedFiles the workload's program and input
   */
  void checkOutputs(List<Path> loadedFiles) throws IOException {
    for (Path file : outputFiles()) {
      if (Files.exists(file)) {
        checkReplaceable(file, loadedFiles);
      } else if (!Files.isDirectory(file.resolveSibling(""))) {
        throw bad(file, "its folder does not exist; create that first");
      }
      if (!Files.isWritable(Files.exists(file) ? file : file.resolveSibling(""))) {
        throw bad(file, "permission is denied; name another file");
      }
      if (new ResultFolders().isReserved(file)) {
        throw bad(file, "CoreLocal's results have that name there; name another file");
      }
    }
  }

  private static void checkReplaceable(Path file, List<Path> loadedFiles) throws IOException {
    if (!Files.isRegularFile(file)) {
      String kind = Files.isDirectory(file) ? "a folder" : "a pipe or a device";
      throw bad(file, "it is " + kind + "; name a regular file, or /dev/null");
    }
    for (Path loaded : loadedFiles) {
      if (Files.exists(loaded) && Files.isSameFile(loaded, file)) {
        throw bad(file, "it is the workload's own program or input; name another file");
      }
    }
  }

  private static BadInputException bad(Path file, String problem) {
    return new BadInputException("cannot send output to " + file + ": " + problem);
  }
}
