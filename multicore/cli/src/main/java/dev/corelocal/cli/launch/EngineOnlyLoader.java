package dev.corelocal.cli.launch;

import dev.corelocal.processor.internal.check.Probes;
import java.util.regex.Pattern;

/**
 * Shows a simulator the JDK, the annotations, the engine and what rewritten code calls, and hides
 * the command's libraries, so that it can have versions of its own.
 */
final class EngineOnlyLoader extends ClassLoader {
  private static final Pattern SHOWN =
      Pattern.compile("dev\\.corelocal\\.((runtime|engine)\\..*|[^.]*)");

  EngineOnlyLoader() {
    super(ClassLoader.getPlatformClassLoader());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (SHOWN.matcher(name).matches()
        || name.equals(Loop.class.getName())
        || name.equals(Probes.class.getName())) {
      return EngineOnlyLoader.class.getClassLoader().loadClass(name);
    }
    throw new ClassNotFoundException(name);
  }
}
