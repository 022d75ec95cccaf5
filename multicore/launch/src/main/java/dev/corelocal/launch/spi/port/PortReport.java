package dev.corelocal.launch.spi.port;

import java.util.List;
import java.util.function.Consumer;

/**
 * The end of a port's report.
 *
 * @param commands the lines of a shell script
 */
record PortReport(TrialResult result, List<String> decisions, String commands) {
  void print(Consumer<String> log) {
    log.accept(result.passed() ? "\nThe port passes its test." : "\nThe port FAILS its test.");
    String role = result.audit().outline().sharesParts() ? ", as a chip's only core, " : " ";
    for (int core = 0; core < result.cores().size(); core++) {
      log.accept("  Core " + core + role + result.cores().get(core).describe());
    }
    if (result.findings().isEmpty()) {
      log.accept("  No core used what another wrote, outside shared resources.");
    }
    result.findings().forEach(finding -> log.accept(indented(finding)));
    result.warnings().forEach(warning -> log.accept(indented(warning)));
    log.accept(decisions.isEmpty() ? "\nNothing is left to decide." : "\nLeft to you:");
    for (int i = 0; i < decisions.size(); i++) {
      log.accept("%3s. %s".formatted(i + 1, decisions.get(i).replace("\n", "\n     ")));
    }
    log.accept("\nTo go on:\n" + indented(commands));
  }

  private static String indented(String text) {
    return text.indent(2).stripTrailing();
  }
}
