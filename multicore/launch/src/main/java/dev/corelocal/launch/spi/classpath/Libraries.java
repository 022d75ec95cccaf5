package dev.corelocal.launch.spi.classpath;

import dev.corelocal.processor.spi.LibraryExits;
import dev.corelocal.runtime.process.ClassPathEntry;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tells a simulator's own classes from those of its libraries, and rewrites both. Thread-safe. */
public final class Libraries {
  /** Finds class files, and never loads one. */
  private final ClassLoader files;

  private final Map<String, ClassPathEntry> entries = new ConcurrentHashMap<>();
  private final Map<ClassPathEntry, Boolean> libraries = new ConcurrentHashMap<>();

  /** Takes the folders and jars, which stay open. */
  public Libraries(List<URL> classPath) {
    files = new URLClassLoader(classPath.toArray(URL[]::new), null);
  }

  /** Returns a class file whose uses of the process concern only the calling core. */
  public byte[] isolate(String className, byte[] classFile) {
    ClassPathEntry own = entryOf(className.replace('.', '/'));
    return LibraryExits.isolate(
        className,
        classFile,
        isLibrary(own),
        other ->
            !other.startsWith("java/") && !entryOf(other).equals(own) && isLibrary(entryOf(other)));
  }

  private ClassPathEntry entryOf(String className) {
    return entries.computeIfAbsent(className, name -> ClassPathEntry.of(name, files));
  }

  private boolean isLibrary(ClassPathEntry entry) {
    return !entry.isJdk() && libraries.computeIfAbsent(entry, ClassPathEntry::isLibrary);
  }
}
