package dev.corelocal.launch.spi.port;

import com.google.common.base.Splitter;
import dev.corelocal.launch.spi.port.ChildJvms.Run;
import dev.corelocal.processor.spi.Audit;
import dev.corelocal.processor.spi.report.Hazard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What the test of a port has found.
 *
 * @param audit of the woven program
 * @param findings what the checked launch said against the port
 * @param fieldsToMark the fields in jars that the check advises to make core-local
 * @param cores empty if the launch gave nothing to compare
 */
record TrialResult(
    Audit audit,
    List<String> findings,
    List<String> warnings,
    List<String> fieldsToMark,
    List<CoreVerdict> cores) {
  /** The comparison judges a core's status, which is right if the program alone has it too. */
  private static final Pattern CORE_ENDING =
      Pattern.compile("core \\d+ (threw|exited with) .*|.*Picked up \\w*JAVA.*");

  /** The check's advice is a command that weaves a jar, for which a port has its marks files. */
  private static final Pattern WEAVE_ADVICE = Pattern.compile("\\n.*corelocal weave .*");

  private static final Pattern MARK_OPTION = Pattern.compile("--core-local '([^']+)'");

  /**
   * Runs the cores together under the check, and compares each with a JVM of its own.
   *
   * <p>Cores that share a part rightly differ from the program alone. Then each is compared as the
   * only core of a chip.
   */
  static TrialResult of(Trial trial, Audit woven) throws IOException, InterruptedException {
    List<String> cores = trial.request().cores();
    List<CoreOutput> alone = new ArrayList<>();
    for (int core = 0; core < cores.size(); core++) {
      int first = cores.indexOf(cores.get(core));
      alone.add(first < core ? alone.get(first) : trial.runAlone(core, "alone" + core));
    }
    boolean sharesParts = woven.outline().sharesParts();
    boolean readsHostClock =
        woven.hazards().stream().anyMatch(hazard -> hazard.kind() == Hazard.Kind.WALL_CLOCK);
    Run together = trial.launch(cores, List.of("--check"), "together");
    TrialResult result =
        new TrialResult(
            woven, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    result.addMessagesOf(together, trial);
    if (trial.outputOf(together, 0).status().isEmpty()) {
      result.findings.add(
          "the cores were not compared, since the launch did not end; see " + together.folder());
      return result;
    }
    for (int core = 0; core < cores.size(); core++) {
      CoreOutput actual =
          sharesParts
              ? trial.outputOf(
                  trial.launch(List.of(cores.get(core)), List.of(), "only-core" + core), 0)
              : trial.outputOf(together, core);
      CoreVerdict verdict = new CoreVerdict(alone.get(core), alone.get(core), actual, false);
      if (!verdict.isSame()) {
        CoreOutput again = trial.runAlone(core, "alone" + core + "-again");
        verdict = new CoreVerdict(alone.get(core), again, actual, readsHostClock);
      }
      if (sharesParts && !trial.outputOf(together, core).status().equals(actual.status())) {
        result.findings.add(
            "core %s ends otherwise beside the other cores; see %s"
                .formatted(core, trial.outputOf(together, core).files().get(CoreOutput.STDERR)));
      }
      result.cores.add(verdict);
    }
    return result;
  }

  private void addMessagesOf(Run launch, Trial trial) throws IOException {
    if (launch.status().isEmpty()) {
      findings.add(
          "the cores did not end in %s s. The check makes them several times slower, so give them a shorter run, or raise --time-limit"
              .formatted(trial.request().timeLimit().toSeconds()));
    }
    for (String message :
        Splitter.on(Pattern.compile("(?m)^corelocal: "))
            .trimResults()
            .omitEmptyStrings()
            .split(trial.messagesOf(launch))) {
      if (message.startsWith("warning: ")) {
        warnings.add(message);
      } else if (!CORE_ENDING.matcher(message).lookingAt()) {
        (launch.status().orElse(1) == 0 ? warnings : findings)
            .add(WEAVE_ADVICE.matcher(message).replaceAll(""));
        MARK_OPTION.matcher(message).results().forEach(option -> fieldsToMark.add(option.group(1)));
      }
    }
  }

  boolean passed() {
    return findings.isEmpty() && !cores.isEmpty() && cores.stream().allMatch(CoreVerdict::isSame);
  }
}
