package dev.corelocal.runtime.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Leads a core to its own version of a file that other cores write too. Thread-safe.
 *
 * <p>Rewritten code passes the name that it is about to give to the JDK, as a {@link String}, a
 * {@link File} or a {@link Path}, and gets back the one to use, of the same type.
 */
public final class CoreFiles {
  private CoreFiles() {}

  /** Precedes a call that reads a file, or asks about it. */
  public static @Nullable Object read(@Nullable Object file) {
    return resolve(file, FileAccess.READ);
  }

  /** Precedes a call that creates a file, unless there is one. */
  public static @Nullable Object create(@Nullable Object file) {
    return resolve(file, FileAccess.UPDATE);
  }

  /** Precedes a call that deletes a file. */
  public static @Nullable Object delete(@Nullable Object file) {
    return resolve(file, FileAccess.DELETE);
  }

  /** Precedes a call that gives a file another name. */
  public static @Nullable Object rename(@Nullable Object file) {
    return resolve(file, FileAccess.RENAME);
  }

  /** Precedes a call that copies or moves {@code source} to a file. */
  public static @Nullable Object receive(@Nullable Object file, @Nullable Object source) {
    File from = source instanceof String ? null : asFile(source);
    return from != null && from.isDirectory() ? file : resolve(file, FileAccess.UPDATE);
  }

  /**
   * Precedes a call that opens a file to write it.
   *
   * @param options whether to append, an array of the JDK's options, or null
   */
  public static @Nullable Object write(@Nullable Object file, @Nullable Object options) {
    boolean truncates =
        options instanceof Object[]
            ? ((Object[]) options).length == 0 || truncates(Arrays.asList((Object[]) options))
            : !Boolean.TRUE.equals(options);
    return resolve(file, truncates ? FileAccess.TRUNCATE : FileAccess.UPDATE);
  }

  /**
   * Precedes a call that opens a file to read it, unless its options say otherwise.
   *
   * @param options the mode of a {@link java.io.RandomAccessFile}, or an array or a set of options
   */
  public static @Nullable Object open(@Nullable Object file, @Nullable Object options) {
    if (options instanceof String || options == null) {
      return resolve(file, "r".equals(options) ? FileAccess.READ : FileAccess.UPDATE);
    }
    Collection<?> given =
        options instanceof Object[] ? Arrays.asList((Object[]) options) : (Collection<?>) options;
    if (!given.contains(StandardOpenOption.WRITE) && !given.contains(StandardOpenOption.APPEND)) {
      return read(file);
    }
    return resolve(file, truncates(given) ? FileAccess.TRUNCATE : FileAccess.UPDATE);
  }

  private static boolean truncates(Collection<?> options) {
    return options.contains(StandardOpenOption.TRUNCATE_EXISTING)
        && !options.contains(StandardOpenOption.CREATE_NEW);
  }

  /** Stands in for {@link File#mkdir}. */
  public static boolean mkdir(File folder) {
    return makeFolder(folder, File::mkdir);
  }

  /** Stands in for {@link File#mkdirs}. */
  public static boolean mkdirs(File folder) {
    return makeFolder(folder, File::mkdirs);
  }

  /** Stands in for {@link Files#createDirectory}. */
  public static Path createDirectory(Path folder, FileAttribute<?>... attributes)
      throws IOException {
    CoreProcess process = CoreProcess.current();
    File file = asFile(folder);
    if (process == null || file == null) {
      return Files.createDirectory(folder, attributes);
    }
    synchronized (process.group.files) {
      try {
        Files.createDirectory(folder, attributes);
        process.group.files.claimFolder(process.id, file, /* isNew= */ true);
      } catch (FileAlreadyExistsException e) {
        if (!process.group.files.claimFolder(process.id, file, /* isNew= */ false)) {
          throw e;
        }
      }
    }
    return folder;
  }

  private static boolean makeFolder(File folder, Predicate<File> make) {
    CoreProcess process = CoreProcess.current();
    if (process == null) {
      return make.test(folder);
    }
    synchronized (process.group.files) {
      return process.group.files.claimFolder(process.id, folder, make.test(folder));
    }
  }

  private static @Nullable Object resolve(@Nullable Object name, FileAccess access) {
    CoreProcess process = CoreProcess.current();
    File file = process == null ? null : asFile(name);
    Path own =
        process == null || file == null ? null : process.group.files.resolve(process, file, access);
    if (own == null) {
      return name;
    }
    return name instanceof String ? own.toString() : name instanceof File ? own.toFile() : own;
  }

  private static @Nullable File asFile(@Nullable Object name) {
    if (name instanceof Path) {
      Path path = (Path) name;
      return path.getFileSystem().equals(FileSystems.getDefault()) ? path.toFile() : null;
    }
    return name instanceof String
        ? new File((String) name)
        : name instanceof File ? (File) name : null;
  }
}
