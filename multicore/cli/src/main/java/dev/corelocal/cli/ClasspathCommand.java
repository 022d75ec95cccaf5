package dev.corelocal.cli;

import com.google.auto.service.AutoService;
import dev.corelocal.CoreLocal;
import dev.corelocal.engine.Simulation;
import dev.corelocal.processor.internal.ClassPathCheck;
import dev.corelocal.studies.tasks.TaskGraph;
import dev.corelocal.uniproc.policy.Policy;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.math3.random.RandomGenerator;
import picocli.CommandLine.Command;

/** {@code corelocal classpath}. */
@Command(
    name = "classpath",
    description = "Prints one class path that serves javac as both -cp and -processorpath.",
    footer = {
      "%nExample:",
      "  corelocal examples",
      "  CP=$(corelocal classpath)",
      "  javac -cp \"$CP\" -processorpath \"$CP\" -d classes examples/Toy.java"
    })
final class ClasspathCommand extends Subcommand {
  @Override
  public Integer call() throws URISyntaxException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> member :
        List.of(
            CoreLocal.class,
            ClassPathCheck.class,
            Simulation.class,
            Policy.class,
            AutoService.class,
            TaskGraph.class,
            RandomGenerator.class)) {
      path.add(
          Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    out().println(path);
    return ExitStatus.SUCCESS;
  }
}
