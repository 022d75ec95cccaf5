package dev.corelocal.experiments.spi.run;

import dev.corelocal.BadInputException;
import dev.corelocal.chip.spi.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file that a command's {@code --out} names, and whether {@code --overwrite} was given. */
record OutputFile(Path path, boolean overwrite) {
  /** Refuses a file whose writing would cost the user one of theirs. */
  void check(Workload workload) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder; give --out the name of a file");
    }
    for (Path output : workload.outputFiles()) {
      if (output.normalize().equals(path.toAbsolutePath().normalize())) {
        throw new BadInputException(path + " is the workload's output; choose another --out");
      }
    }
    if (!Files.exists(path)) {
      return;
    }
    for (Path input : workload.files()) {
      if (Files.isSameFile(input, path)) {
        throw new BadInputException(path + " is the workload's own file; choose another --out");
      }
    }
    if (!overwrite) {
      throw new BadInputException(path + " exists; choose another --out, or add --overwrite");
    }
  }

  /** Makes its folder, and returns the file to write, which for a link is where that leads. */
  Path prepare() throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Files.createDirectories(target.getParent());
    return target;
  }
}
