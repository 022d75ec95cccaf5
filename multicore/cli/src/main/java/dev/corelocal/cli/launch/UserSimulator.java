package dev.corelocal.cli.launch;

import dev.corelocal.cli.input.BadInputException;
import dev.corelocal.engine.Core;
import dev.corelocal.processor.internal.ClassPathCheck;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A user's simulator, loaded and found to be woven. None of its code has run. */
public final class UserSimulator {
  private final Method main;
  private final ClassLoader loader;

  private UserSimulator(Method main, ClassLoader loader) {
    this.main = main;
    this.loader = loader;
  }

  /** Loads a simulator, for the rest of the JVM's life. */
  public static UserSimulator load(String classPath, String mainClass)
      throws BadInputException, IOException {
    List<Path> entries = UserClassPath.parse(classPath);
    List<String> problems = ClassPathCheck.problems(entries);
    if (!problems.isEmpty()) {
      throw new BadInputException(String.join("\n", problems));
    }
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) {
      urls.add(entry.toUri().toURL());
    }
    ClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), new EngineOnlyLoader());
    return new UserSimulator(findMain(mainClass, loader), loader);
  }

  private static Method findMain(String name, ClassLoader loader) throws BadInputException {
    try {
      Method main = Class.forName(name, false, loader).getMethod("main", String[].class);
      if (!Modifier.isStatic(main.getModifiers())) {
        throw new NoSuchMethodException();
      }
      main.setAccessible(true);
      return main;
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "--main: there is no class " + name + " on the class path; give its package too");
    } catch (NoSuchMethodException e) {
      throw new BadInputException("--main: " + name + " has no public static void main(String[])");
    } catch (LinkageError e) {
      throw new BadInputException("--main: cannot load " + name + ": " + e);
    }
  }

  ClassLoader loader() {
    return loader;
  }

  Core newCore(List<String> arguments) {
    return Core.running(() -> runMain(arguments.toArray(String[]::new)));
  }

  private void runMain(String[] arguments) throws Exception {
    try {
      main.invoke(null, (Object) arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }
}
