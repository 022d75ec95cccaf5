package dev.corelocal.maven;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Weaves the main classes. Maven gives an instance to one thread. */
@Mojo(
    name = "weave",
    defaultPhase = LifecyclePhase.COMPILE,
    requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class WeaveMojo extends AbstractWeaveMojo {
  /** A file with marks for these classes, which count beside their annotations. */
  @Parameter private @Nullable File marks;

  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true)
  private File classes;

  @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
  private List<String> compileClassPath;

  /** The weaver follows calls into the dependencies that the compiler does not see. */
  @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
  private List<String> runtimeClassPath;

  @Parameter(defaultValue = "${project.build.testSourceDirectory}", readonly = true)
  private File testSources;

  @Parameter(defaultValue = "${mojoExecution.plugin.executions}", readonly = true)
  private List<PluginExecution> executions;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    weave(
        classes,
        Stream.concat(compileClassPath.stream(), runtimeClassPath.stream()).toList(),
        marks);
    if (testSources.isDirectory() && !weavesTests()) {
      getLog()
          .warn(
              "The tests are not woven, so they will read every core-local field as 0 or null."
                  + " Add the goal weave-tests beside weave.");
    }
  }

  private boolean weavesTests() {
    return executions.stream().anyMatch(run -> run.getGoals().contains(WeaveTestsMojo.GOAL));
  }
}
