package dev.corelocal.runtime.process;

import dev.corelocal.runtime.Holder;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The folder or the jar that a class comes from. Immutable. */
public final class ClassPathEntry {
  private static final String HOLDERS = Holder.PREFIX.replace('.', '/');
  private static final ClassPathEntry JDK = new ClassPathEntry(null);

  private final @Nullable File file;

  private ClassPathEntry(@Nullable File file) {
    this.file = file;
  }

  /** Finds a class's entry without loading the class. Its name may have dots or slashes. */
  public static ClassPathEntry of(String className, ClassLoader loader) {
    String name = className.replace('.', '/') + ".class";
    URL url = loader.getResource(name);
    String place = String.valueOf(url).replaceFirst("^jar:(.*?)!/.*", "$1");
    if (url == null || !place.startsWith("file:")) {
      return JDK;
    }
    File file = new File(URI.create(place).getPath());
    if (url.getProtocol().equals("file")) {
      String path = file.getPath();
      file = new File(path.substring(0, path.length() - name.length()));
    }
    return new ClassPathEntry(file);
  }

  /** Whether it is no folder or jar, as for a class of the JDK. */
  public boolean isJdk() {
    return file == null;
  }

  /** Whether none of its classes has core-local state. This reads the entry. */
  public boolean isLibrary() {
    if (file == null || file.isDirectory()) {
      return file == null || !new File(file, HOLDERS).exists();
    }
    try (ZipFile jar = new ZipFile(file)) {
      return jar.stream().noneMatch(entry -> entry.getName().startsWith(HOLDERS));
    } catch (IOException gone) {
      return true;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClassPathEntry && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return file == null ? "the JDK" : file.getPath();
  }
}
