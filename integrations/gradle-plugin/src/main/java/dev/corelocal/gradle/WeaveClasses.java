package dev.corelocal.gradle;

import dev.corelocal.BadInputException;
import dev.corelocal.launch.spi.weave.ArchiveWeaver;
import dev.corelocal.launch.spi.weave.WeaveReport;
import dev.corelocal.processor.spi.classpath.ClassFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;

/** Writes a woven copy of a folder of classes. Gradle gives a task to one thread at a time. */
@CacheableTask
public abstract class WeaveClasses extends DefaultTask {
  private final FileSystemOperations files;

  /** Called by Gradle. */
  @Inject
  @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle generates the subclass.
  public WeaveClasses(FileSystemOperations files) {
    this.files = files;
  }

  /** Returns the compiler's output, which is only read. */
  @InputFiles
  @SkipWhenEmpty
  @IgnoreEmptyDirectories
  @PathSensitive(PathSensitivity.RELATIVE)
  public abstract DirectoryProperty getUnwovenClasses();

  /** Returns what the classes can call. Any change there counts, even in a method's body. */
  @Classpath
  public abstract ConfigurableFileCollection getClasspath();

  /** Returns the marks file, if there is one. */
  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getMarks();

  /** Returns the folder of the woven classes. */
  @OutputDirectory
  public abstract DirectoryProperty getDestinationDirectory();

  /** Replaces all that is in the destination. */
  @TaskAction
  public void weave() throws IOException {
    files.sync(copy -> copy.from(getUnwovenClasses()).into(getDestinationDirectory()));
    Path classes = getDestinationDirectory().get().getAsFile().toPath();
    if (new ClassFolder(classes).classNames().isEmpty()) {
      return;
    }
    WeaveReport report = weaveInPlace(classes);
    report.warnings().forEach(getLogger()::warn);
    if (!report.succeeded()) {
      throw new GradleException(String.join("\n", report.errors()));
    }
  }

  private WeaveReport weaveInPlace(Path classes) throws IOException {
    List<Path> dependencies = getClasspath().getFiles().stream().map(File::toPath).toList();
    Path marks = getMarks().getAsFile().map(File::toPath).getOrNull();
    try {
      return new ArchiveWeaver(classes, dependencies, marks).weaveInPlace();
    } catch (BadInputException e) {
      throw new GradleException(String.valueOf(e.getMessage()));
    }
  }
}
