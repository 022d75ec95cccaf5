package dev.corelocal.launch.spi;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.spi.MainCall;
import dev.corelocal.launch.spi.classpath.EngineOnlyLoader;
import dev.corelocal.launch.spi.classpath.Libraries;
import dev.corelocal.launch.spi.classpath.RewritingLoader;
import dev.corelocal.launch.spi.classpath.UserClassPath;
import dev.corelocal.processor.spi.SharingCheck;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A user's simulator, loaded and found to be woven. None of its code has run. */
public final class UserSimulator {
  /** The system property that names a folder in which to remember checked class paths. */
  public static final String CACHE_PROPERTY = "corelocal.cache";

  private final List<URL> classPath;

  private final CheckedClassPath checked;
  private final boolean isChecked;
  private final MainMethod main;

  private UserSimulator(
      List<URL> classPath,
      String mainClass,
      CheckedClassPath checked,
      @Nullable SharingCheck check) {
    this.classPath = classPath;
    this.checked = checked;
    this.isChecked = check != null;
    Libraries libraries = new Libraries(classPath);
    RewritingLoader.Rewrite rewrite =
        (name, stored) -> {
          byte[] bytes = libraries.isolate(name, checked.weaver().apply(name, stored));
          return check == null ? bytes : check.instrument(bytes);
        };
    this.main =
        MainMethod.find(
            mainClass,
            new RewritingLoader(classPath, new EngineOnlyLoader(SharingCheck.PROBES), rewrite));
  }

  /**
   * Loads a simulator, for the rest of the JVM's life.
   *
   * @param loopBody the method that its main loop calls, if cores are to rest only between calls
   */
  public static UserSimulator load(String classPath, String mainClass, @Nullable String loopBody)
      throws IOException {
    List<Path> entries = UserClassPath.parse(classPath);
    LoopBody body = loopBody == null ? null : LoopBody.parse(loopBody, mainClass);
    CheckedClassPath checked =
        body == null ? CheckedClassPath.of(entries) : CheckedClassPath.withSteps(entries, body);
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    UserSimulator simulator = new UserSimulator(urls, mainClass, checked, null);
    if (body != null && !checked.hasSteps()) {
      throw body.noLoopError();
    }
    return simulator;
  }

  /** Returns what may be wrong with the port, as far as its code shows. */
  public List<String> warnings() {
    return checked.warnings();
  }

  /** Loads the simulator again, so that its shared statics are initialised again too. */
  UserSimulator reload() {
    return new UserSimulator(classPath, mainClass(), checked, null);
  }

  /** Loads the simulator again, with the probes of a check. */
  public UserSimulator withProbes(SharingCheck check) {
    return new UserSimulator(classPath, mainClass(), checked, check);
  }

  /** Returns a check that knows this simulator's classes. */
  public SharingCheck newCheck() {
    return new SharingCheck(this::read);
  }

  private Optional<byte[]> read(String className) {
    try (InputStream in = loader().getResourceAsStream(className + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String mainClass() {
    return main.type().getName();
  }

  String classPathText() {
    return classPath.stream()
        .map(url -> Path.of(URI.create(url.toString())).toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  ClassLoader loader() {
    return main.type().getClassLoader();
  }

  /**
   * Under a check each core keeps a thread of its own, since the probes track resources by thread.
   */
  Core newCore(List<String> arguments) {
    return Core.running(
        new MainCall(
            main.type(),
            main.method(),
            arguments,
            checked.hasSteps(),
            /* maySuspend= */ !isChecked));
  }
}
