package dev.corelocal.launch.spi.port;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * What to port, and how to test it.
 *
 * @param input a jar, a folder of classes or a tree of sources, which is only read
 * @param libraries the jars and folders that it depends on
 * @param cores each core's arguments, as a command line. A test needs two cores, so one is doubled,
 *     and none stands for two without arguments
 * @param timeLimit for each run
 */
public record PortRequest(
    Path input,
    String mainClass,
    List<Path> libraries,
    List<String> cores,
    Path folder,
    Duration timeLimit) {
  /** Makes up the cores to two. */
  public PortRequest {
    String first = cores.isEmpty() ? "" : cores.get(0);
    cores = cores.size() < 2 ? List.of(first, first) : List.copyOf(cores);
  }
}
