package dev.corelocal.uniproc;

import dev.corelocal.uniproc.config.ConfigException;
import dev.corelocal.uniproc.config.Machine;
import dev.corelocal.uniproc.config.Preset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The uniprocessor's command line.
 *
 * @param command the program and its arguments
 */
record Options(boolean functional, Machine machine, Region region, List<String> command) {
  static final String USAGE =
      """
      Usage: java -jar uniproc.jar [OPTION]... PROGRAM [ARGS]...
      Runs a static RV64GC Linux program on one simulated core. The program's streams and
      exit status pass through, and statistics go to stderr.

        --functional       execute only, with no timing
        --preset NAME      modern (the default) or simplescalar
        --set KEY=VALUE    change one parameter, such as core.rob=64
        --fast-forward N   execute N instructions before timing starts
        --warmup N         then simulate N without counting them
        --instructions N   then measure N, and stop
      """;

  static Options parse(String[] args) throws ConfigException {
    Deque<String> words = new ArrayDeque<>(List.of(args));
    Map<String, String> settings = new HashMap<>();
    boolean functional = false;
    Preset preset = Preset.MODERN;
    long fastForward = 0;
    long warmup = 0;
    long instructions = Region.TO_THE_END;
    while (!words.isEmpty() && words.element().startsWith("--")) {
      String[] word = words.remove().split("=", 2);
      String option = word[0];
      if (word.length == 2) {
        words.addFirst(word[1]);
      }
      switch (option) {
        case "--functional" -> functional = true;
        case "--preset" -> preset = Preset.named(value(option, words));
        case "--set" -> set(value(option, words), settings);
        case "--fast-forward" -> fastForward = Region.SKIPPED.parse(option, value(option, words));
        case "--warmup" -> warmup = Region.SKIPPED.parse(option, value(option, words));
        case "--instructions" -> instructions = Region.MEASURED.parse(option, value(option, words));
        default -> throw new ConfigException("unknown option " + option + "; see --help");
      }
    }
    if (words.isEmpty()) {
      throw new ConfigException("name a program to run; see --help");
    }
    Region region = new Region(fastForward, warmup, instructions);
    return new Options(functional, Machine.of(preset, settings), region, List.copyOf(words));
  }

  private static String value(String option, Deque<String> words) throws ConfigException {
    if (words.isEmpty()) {
      throw new ConfigException(option + " needs a value; see --help");
    }
    return words.remove();
  }

  private static void set(String assignment, Map<String, String> settings) throws ConfigException {
    String[] parts = assignment.split("=", 2);
    if (parts.length != 2) {
      throw new ConfigException("--set takes KEY=VALUE, not '" + assignment + "'");
    }
    settings.put(parts[0].strip(), parts[1]);
  }
}
