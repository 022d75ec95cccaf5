package dev.corelocal.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.attributes.AttributeContainer;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * Puts a {@link WeaveClasses} task between each source set's compiler and all that uses its
 * classes. Only the thread that configures the project uses it.
 *
 * <p>Weaving depends on the bodies of other projects' methods, and compiling does not. As a task of
 * its own it has its own inputs, so Gradle can go on skipping the compiler.
 */
public final class CoreLocalPlugin implements Plugin<Project> {
  @Override
  public void apply(Project project) {
    project.getPluginManager().apply(JavaPlugin.class);
    CoreLocalExtension settings =
        project.getExtensions().create("corelocal", CoreLocalExtension.class);
    project
        .getExtensions()
        .getByType(SourceSetContainer.class)
        .all(
            sources -> {
              TaskProvider<WeaveClasses> weave = addWeaving(project, sources);
              if (SourceSet.isMain(sources)) {
                weave.configure(task -> task.getMarks().convention(settings.getMarks()));
              }
              project
                  .getDependencies()
                  .add(
                      sources.getImplementationConfigurationName(),
                      "dev.corelocal:corelocal-annotations:" + version());
            });
  }

  /** The woven classes take the usual folder, so that a command line that names it is right too. */
  private static TaskProvider<WeaveClasses> addWeaving(Project project, SourceSet sources) {
    TaskProvider<JavaCompile> compile =
        project.getTasks().named(sources.getCompileJavaTaskName(), JavaCompile.class);
    compile.configure(
        task ->
            task.getDestinationDirectory()
                .set(
                    project
                        .getLayout()
                        .getBuildDirectory()
                        .dir("corelocal/unwoven/" + sources.getName())));
    Configuration callable = callableDependencies(project, sources);
    TaskProvider<WeaveClasses> weave =
        project
            .getTasks()
            .register(
                sources.getTaskName("weave", "Java"),
                WeaveClasses.class,
                task -> {
                  task.setDescription("Weaves the " + sources.getName() + " Java classes.");
                  task.getUnwovenClasses()
                      .set(compile.flatMap(JavaCompile::getDestinationDirectory));
                  task.getClasspath()
                      .from(project.provider(sources::getCompileClasspath), callable);
                });
    sources.getJava().compiledBy(weave, WeaveClasses::getDestinationDirectory);
    ((ConfigurableFileCollection) sources.getOutput().getClassesDirs()).builtBy(weave);
    project.getTasks().named(sources.getClassesTaskName(), task -> task.dependsOn(weave));
    return weave;
  }

  /**
   * Returns the dependencies with those that they hide from the compiler, since the weaver follows
   * calls into them. The run-time class path will not do: what is {@code runtimeOnly} may be built
   * from this project.
   */
  private static Configuration callableDependencies(Project project, SourceSet sources) {
    Configuration callable =
        project.getConfigurations().create(sources.getTaskName("weave", "Classpath"));
    callable.setDescription("The classes that the " + sources.getName() + " classes can call.");
    callable.setCanBeConsumed(false);
    callable.extendsFrom(
        project.getConfigurations().getByName(sources.getImplementationConfigurationName()));
    AttributeContainer atRunTime =
        project
            .getConfigurations()
            .getByName(sources.getRuntimeClasspathConfigurationName())
            .getAttributes();
    atRunTime.keySet().forEach(key -> follow(project, key, atRunTime, callable.getAttributes()));
    return callable;
  }

  private static <T> void follow(
      Project project, Attribute<T> key, AttributeContainer from, AttributeContainer to) {
    to.attributeProvider(key, project.provider(() -> from.getAttribute(key)));
  }

  private static String version() {
    try (InputStream in = CoreLocalPlugin.class.getResourceAsStream("version.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
