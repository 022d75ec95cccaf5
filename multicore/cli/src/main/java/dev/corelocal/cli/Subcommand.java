package dev.corelocal.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand, which returns its {@link ExitStatus}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  /** Returns where results go. */
  final PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  /** Tells the user of a warning or a failure. */
  final void complain(String message) {
    requireNonNull(spec).commandLine().getErr().println("corelocal: " + message);
  }
}
