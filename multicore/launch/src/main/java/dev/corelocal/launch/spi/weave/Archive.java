package dev.corelocal.launch.spi.weave;

import dev.corelocal.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files of a jar or a folder, in memory. Paths have slashes, and a folder's ends with one. */
public final class Archive {
  static final String CLASS = ".class";

  private static final String DESCRIPTOR = "module-info";

  /** Signatures and the index of packages, which weaving would make untrue. */
  private static final Pattern OUTDATED =
      Pattern.compile("(?i)META-INF/([^/]*\\.(SF|RSA|DSA|EC)|SIG-[^/]*|INDEX\\.LIST)");

  private static final Pattern VERSIONED_CLASS =
      Pattern.compile("META-INF/versions/\\d+/(?!module-info\\.).*\\.class");

  private final SortedMap<String, byte[]> files = new TreeMap<>();

  private Archive() {}

  /** Reads a jar or a folder, without its signatures. */
  public static Archive read(Path path) throws IOException {
    Archive archive = new Archive();
    if (Files.isDirectory(path)) {
      archive.readFolder(path);
    } else if (Files.exists(path)) {
      archive.readJar(path);
    } else {
      throw new BadInputException(path + " does not exist; give a jar or a folder of classes");
    }
    if (archive.classes().isEmpty()) {
      throw new BadInputException(path + " has no class files; compile the simulator first");
    }
    archive.refuseVersions(path);
    archive.dropSignatures(path);
    return archive;
  }

  private void readFolder(Path root) throws IOException {
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.skip(1).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        if (Files.isDirectory(file)) {
          files.put(name + "/", new byte[0]);
        } else if (Files.isRegularFile(file)) {
          files.put(name, Files.readAllBytes(file));
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void readJar(Path path) throws IOException {
    try (ZipFile jar = new ZipFile(path.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        try (InputStream in = jar.getInputStream(entry)) {
          files.put(entry.getName(), in.readAllBytes());
        }
      }
    } catch (ZipException e) {
      throw new BadInputException(
          path + " is neither a folder of classes nor a jar that can be read: " + e.getMessage());
    }
  }

  private Manifest manifest(Path path) {
    try {
      return new Manifest(
          new ByteArrayInputStream(files.getOrDefault(JarFile.MANIFEST_NAME, new byte[0])));
    } catch (IOException e) {
      throw BadInputException.at(path + ": cannot read its manifest", e);
    }
  }

  private void refuseVersions(Path path) {
    if (files.keySet().stream().anyMatch(VERSIONED_CLASS.asMatchPredicate())
        && Boolean.parseBoolean(
            manifest(path).getMainAttributes().getValue(Attributes.Name.MULTI_RELEASE))) {
      throw new BadInputException(
          path
              + " is a multi-release jar, whose classes differ by JDK. Unpack it, move the classes"
              + " for your JDK from META-INF/versions to the top, delete that folder, and weave"
              + " the rest");
    }
  }

  private void dropSignatures(Path path) throws IOException {
    if (files.keySet().removeIf(OUTDATED.asMatchPredicate())
        && files.containsKey(JarFile.MANIFEST_NAME)) {
      Manifest manifest = manifest(path);
      for (Attributes section : manifest.getEntries().values()) {
        section.keySet().removeIf(name -> name.toString().endsWith("-Digest"));
      }
      manifest.getEntries().values().removeIf(Attributes::isEmpty);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      manifest.write(bytes);
      files.put(JarFile.MANIFEST_NAME, bytes.toByteArray());
    }
  }

  /** Returns the class files, by name with slashes. */
  public Map<String, byte[]> classes() {
    Map<String, byte[]> classes = new TreeMap<>();
    files.forEach(
        (path, bytes) -> {
          if (isClass(path)) {
            classes.put(path.substring(0, path.length() - CLASS.length()), bytes);
          }
        });
    versionedDescriptor().ifPresent(path -> classes.put(DESCRIPTOR, files.get(path)));
    return classes;
  }

  /** Replaces all the class files. */
  public void setClasses(Map<String, byte[]> classes) {
    String descriptor = versionedDescriptor().orElse(DESCRIPTOR + CLASS);
    files.keySet().removeIf(path -> isClass(path) && !path.equals(DESCRIPTOR + CLASS));
    classes.forEach(
        (name, bytes) -> files.put(name.equals(DESCRIPTOR) ? descriptor : name + CLASS, bytes));
  }

  /** A module that also runs on Java 8 keeps its descriptor apart, and the JVM takes the latest. */
  private Optional<String> versionedDescriptor() {
    return files.keySet().stream()
        .filter(path -> path.matches("META-INF/versions/\\d+/module-info\\.class"))
        .max(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
  }

  /** A name that starts with {@code ._} is the Finder's record about a file. */
  private static boolean isClass(String path) {
    return path.endsWith(CLASS) && !path.startsWith("META-INF/") && !("/" + path).contains("/._");
  }

  SortedMap<String, byte[]> files() {
    return files;
  }
}
