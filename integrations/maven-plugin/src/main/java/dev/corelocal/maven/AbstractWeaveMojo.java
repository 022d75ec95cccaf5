package dev.corelocal.maven;

import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.weave.ArchiveWeaver;
import dev.corelocal.launch.spi.weave.WeaveReport;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.jspecify.annotations.Nullable;

/**
 * Weaves one of a module's output folders in place.
 *
 * <p>It does so in every build, from the originals that woven classes carry, and writes only the
 * files that come out different. So it does not matter which classes the compiler chose to skip.
 */
abstract class AbstractWeaveMojo extends AbstractMojo {
  final void weave(File folder, List<String> classPath, @Nullable File marks)
      throws MojoExecutionException, MojoFailureException {
    Path classes = folder.toPath();
    List<Path> dependencies =
        classPath.stream().map(Path::of).filter(entry -> !entry.equals(classes)).toList();
    try {
      if (new ClassFolder(classes).classNames().isEmpty()) {
        getLog().info("No classes to weave");
        return;
      }
      report(
          new ArchiveWeaver(classes, dependencies, marks == null ? null : marks.toPath())
              .weaveInPlace());
    } catch (BadInputException e) {
      throw new MojoFailureException(e.getMessage());
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot weave " + folder + ": " + e, e);
    }
  }

  private void report(WeaveReport report) throws MojoFailureException {
    report.warnings().forEach(getLog()::warn);
    if (!report.succeeded()) {
      throw new MojoFailureException(String.join("\n", report.errors()));
    }
    getLog().info("Core-local fields: " + report.coreLocalFields());
  }
}
