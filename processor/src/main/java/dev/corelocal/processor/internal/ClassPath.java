package dev.corelocal.processor.internal;

import dev.corelocal.processor.internal.model.ClassFileException;
import dev.corelocal.processor.internal.model.ClassSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The folders and jars of a class path, open for reading. Missing ones are skipped, as by java. */
public final class ClassPath implements ClassSource, Closeable {
  private static final String SUFFIX = ".class";

  private interface Reader {
    byte[] read() throws IOException;
  }

  private final List<ZipFile> jars = new ArrayList<>();
  private final Map<String, Reader> readers = new HashMap<>();
  private final List<Set<String>> entries = new ArrayList<>();

  /** Adds an entry, whose classes are hidden by those of the same name in earlier ones. */
  public void add(Path entry) throws IOException {
    Map<String, Reader> found = new TreeMap<>();
    if (Files.isDirectory(entry)) {
      ClassFolder folder = new ClassFolder(entry);
      for (String name : folder.classNames()) {
        found.put(name, () -> Files.readAllBytes(folder.file(name)));
      }
    } else if (Files.exists(entry)) {
      ZipFile jar = new ZipFile(entry.toFile());
      jars.add(jar);
      for (ZipEntry file : Collections.list(jar.entries())) {
        String name = file.getName();
        if (name.endsWith(SUFFIX) && !name.startsWith("META-INF/")) {
          found.put(name.substring(0, name.length() - SUFFIX.length()), () -> read(jar, file));
        }
      }
    }
    found.keySet().removeIf(readers::containsKey);
    readers.putAll(found);
    entries.add(found.keySet());
  }

  /** Returns the names of the classes of each entry. */
  public List<Set<String>> entries() {
    return entries;
  }

  @Override
  public Optional<byte[]> read(String className) {
    Reader reader = readers.get(className);
    try {
      return reader == null ? Optional.empty() : Optional.of(reader.read());
    } catch (IOException e) {
      throw new ClassFileException(className, new byte[0], e);
    }
  }

  private static byte[] read(ZipFile jar, ZipEntry file) throws IOException {
    try (InputStream in = jar.getInputStream(file)) {
      return in.readAllBytes();
    }
  }

  @Override
  public void close() throws IOException {
    for (ZipFile jar : jars) {
      jar.close();
    }
  }
}
