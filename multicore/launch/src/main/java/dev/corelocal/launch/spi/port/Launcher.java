package dev.corelocal.launch.spi.port;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** The {@code corelocal} command, which a port runs in other JVMs just as its user will. */
public interface Launcher {
  /** Returns the arguments that make {@code java} run the command. */
  List<String> javaArguments();

  /** Returns the status that a core of a launch ended with, if it ended. */
  OptionalInt exitStatus(Path results, int core) throws IOException;
}
