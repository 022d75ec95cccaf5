package dev.corelocal.uniproc;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.BadInputException;
import dev.corelocal.CurrentCore;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Parameter;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.SysrootKey;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.measurement.Region;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The uniprocessor's command line.
 *
 * @param command the program and its arguments
 */
record Options(
    boolean functional,
    Machine machine,
    Region region,
    Optional<Path> sysroot,
    List<String> environment,
    List<String> command) {
  static final String USAGE =
      """
      Usage: java -jar uniproc.jar [OPTION]... PROGRAM [ARGS]...
      Runs a RISC-V Linux program on one simulated core. The program's streams and
      exit status pass through, and statistics go to stderr.

        --functional           execute only, with no timing
        --preset NAME          modern (the default) or simplescalar
        --set KEY=VALUE        change one parameter, such as core.rob=64
        --plugin JAR           add the policies that a jar's service files list
        --sysroot DIR          the libraries of a dynamically linked program
        --env NAME=VALUE       give the program a variable, and any path that it names
        --fast-forward N       execute N instructions before timing starts
        --functional-warmup N  then warm caches and predictors with N, untimed
        --warmup N             then simulate N without counting them
        --instructions N       then measure N, and stop
      """;

  static Options parse(String[] args) {
    Deque<String> words = new ArrayDeque<>(List.of(args));
    Map<String, String> settings = new HashMap<>();
    List<String> environment = new ArrayList<>();
    boolean functional = false;
    Preset preset = Preset.MODERN;
    UserPolicies policies = UserPolicies.NONE;
    long fastForward = 0;
    long functionalWarmup = 0;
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
        case "--plugin" -> policies = policies.with(policiesIn(value(option, words)));
        case "--sysroot" -> settings.put(SysrootKey.NAME, value(option, words));
        case "--env" -> environment.add(variable(value(option, words)));
        case "--fast-forward" -> fastForward = Region.SKIPPED.parse(option, value(option, words));
        case "--functional-warmup" ->
            functionalWarmup = Region.SKIPPED.parse(option, value(option, words));
        case "--warmup" -> warmup = Region.SKIPPED.parse(option, value(option, words));
        case "--instructions" -> instructions = Region.MEASURED.parse(option, value(option, words));
        default -> throw new BadInputException("unknown option " + option + "; see --help");
      }
    }
    if (words.isEmpty()) {
      throw new BadInputException("name a program to run; see --help");
    }
    Region region = new Region(fastForward, functionalWarmup, warmup, instructions);
    Optional<Path> sysroot =
        SysrootKey.parse(requireNonNullElse(settings.remove(SysrootKey.NAME), ""), Path.of(""));
    Machine machine = Machine.of(preset, settings, policies);
    machine.l2Ways(CurrentCore.count());
    for (Parameter chipOnly : List.of(Parameter.L2_PRIVATE, Parameter.MEMORY_MODEL)) {
      if (!functional && !machine.isAtDefault(chipOnly)) {
        throw new BadInputException(
            "%s is %s, but the uniprocessor has only one L2 on fixed memory; use corelocal run"
                .formatted(chipOnly.key(), machine.text(chipOnly)));
      }
    }
    return new Options(functional, machine, region, sysroot, environment, List.copyOf(words));
  }

  /** Returns the command as a program in the working folder, which sees these files. */
  Program program(FileView files) {
    Path executable = Path.of(command.get(0));
    List<String> arguments = command.subList(1, command.size());
    Path folder = Path.of("");
    AccessiblePaths reach =
        new AccessiblePaths(executable, arguments, environment, folder, sysroot);
    return new Program(executable, arguments, environment, folder, files, reach);
  }

  private static List<Class<? extends Policy>> policiesIn(String jar) {
    List<Class<? extends Policy>> types;
    try {
      URL[] urls = {new File(jar).toURI().toURL()};
      // Under launch, the system's loader has another copy of the policies' interfaces.
      types = UserPolicies.listedBy(new URLClassLoader(urls, Policy.class.getClassLoader()));
    } catch (MalformedURLException e) {
      throw new BadInputException("--plugin: " + jar + " is not a path");
    }
    if (types.isEmpty()) {
      throw new BadInputException(
          "--plugin: " + jar + " is missing, or lists no policy; mark the class @AutoService");
    }
    return types;
  }

  private static String value(String option, Deque<String> words) {
    if (words.isEmpty()) {
      throw new BadInputException(option + " needs a value; see --help");
    }
    return words.remove();
  }

  private static String variable(String assignment) {
    if (assignment.indexOf('=') < 1) {
      throw new BadInputException("--env takes NAME=VALUE, not '" + assignment + "'");
    }
    return assignment;
  }

  private static void set(String assignment, Map<String, String> settings) {
    String[] parts = assignment.split("=", 2);
    if (parts.length != 2) {
      throw new BadInputException("--set takes KEY=VALUE, not '" + assignment + "'");
    }
    settings.put(parts[0].strip(), parts[1]);
  }
}
