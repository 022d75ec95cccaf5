package dev.corelocal.maven;

import java.io.File;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Weaves the test classes. Maven gives an instance to one thread. */
@Mojo(
    name = WeaveTestsMojo.GOAL,
    defaultPhase = LifecyclePhase.TEST_COMPILE,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class WeaveTestsMojo extends AbstractWeaveMojo {
  static final String GOAL = "weave-tests";

  @Parameter(defaultValue = "${project.build.testOutputDirectory}", readonly = true)
  private File testClasses;

  @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true)
  private List<String> testClassPath;

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    weave(testClasses, testClassPath, /* marks= */ null);
  }
}
