package dev.corelocal.benchmarks;

import java.util.List;

/**
 * What one fresh JVM measured.
 *
 * @param coldRate of its first run, JIT compilation included
 * @param warmRate of its third run of the same
 * @param digest of the simulated results, which the two sides of a comparison must share
 */
record Trial(double coldRate, double warmRate, int digest) {
  static Trial parse(String line) {
    List<String> words = List.of(line.strip().split(" ", -1));
    return new Trial(
        Double.parseDouble(words.get(0)),
        Double.parseDouble(words.get(1)),
        Integer.parseInt(words.get(2)));
  }

  String toLine() {
    return coldRate + " " + warmRate + " " + digest;
  }
}
