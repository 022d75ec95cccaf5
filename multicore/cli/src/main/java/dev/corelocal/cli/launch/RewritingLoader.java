package dev.corelocal.cli.launch;

import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;

/** Loads a simulator afresh, with a chance to change each class file. */
final class RewritingLoader extends URLClassLoader {
  /** A change to class files as they are loaded. */
  @FunctionalInterface
  interface Rewrite {
    /** Returns the bytes to load, which are {@code classFile} itself if it needs no change. */
    byte[] apply(String className, byte[] classFile);
  }

  private final Rewrite rewrite;

  RewritingLoader(List<URL> classPath, Rewrite rewrite) {
    super(classPath.toArray(URL[]::new), new EngineOnlyLoader());
    this.rewrite = rewrite;
  }

  @Override
  @SuppressWarnings("ArrayEquals") // A rewrite that changes nothing returns the same array.
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    URL file = findResource(name.replace('.', '/') + ".class");
    if (file == null) {
      throw new ClassNotFoundException(name);
    }
    try {
      byte[] original = Resources.toByteArray(file);
      byte[] bytes = rewrite.apply(name, original);
      return bytes == original
          ? super.findClass(name)
          : defineClass(name, bytes, 0, bytes.length, sourceOf(file));
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  /** Some simulators find their own jar or folder through the code source. */
  private CodeSource sourceOf(URL file) {
    String place = file.toString().replaceFirst("^jar:", "");
    URL entry =
        Arrays.stream(getURLs())
            .filter(url -> place.startsWith(url.toString()))
            .findFirst()
            .orElse(file);
    return new CodeSource(entry, (CodeSigner[]) null);
  }
}
