package dev.corelocal.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its {@link ExitStatus}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  /** Returns where results go. */
  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  /** Warns of each option that the user gave from a mixin, named as its field is. */
  final void warnOfUnused(String mixin, String reason) {
    for (OptionSpec option : requireNonNull(requireNonNull(spec).mixins().get(mixin)).options()) {
      if (!option.originalStringValues().isEmpty()) {
        complain(option.longestName() + " has no effect " + reason);
      }
    }
  }

  /** Tells the user of a warning or a failure. */
  final void complain(String message) {
    requireNonNull(spec).commandLine().getErr().println("corelocal: " + message);
  }
}
