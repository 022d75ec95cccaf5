package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.corelocal.uniproc.internal.fp.FloatStatus;
import dev.corelocal.uniproc.internal.isa.Register;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists every field that a process's kernel can reach, by reflection and not as it saves itself.
 */
final class ObjectGraph {
  /** One value, and the field, such as {@code Cpu.halted}, in which it was found. */
  record Entry(String field, String value) {}

  private static final Pattern KERNEL =
      Pattern.compile(
          "dev\\.corelocal\\.uniproc\\.(spi\\.linux|internal\\.(linux|memory|isa))\\..*");

  private final ResumableRun run;
  private final Set<String> ignoredFields;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  private ObjectGraph(ResumableRun run, Set<String> ignoredFields) {
    this.run = run;
    this.ignoredFields = ignoredFields;
  }

  /** Returns a list that is equal for two processes whose objects are alike and shared alike. */
  static List<Entry> of(ResumableRun run, Set<String> ignoredFields) {
    var graph = new ObjectGraph(run, ignoredFields);
    graph.visit("", run.process);
    return graph.entries;
  }

  static String nameOf(Field field) {
    return field.getDeclaringClass().getSimpleName() + "." + field.getName();
  }

  private void visit(String field, Object value) {
    if (value instanceof Optional<?> optional) {
      visit(field, optional.orElse(null));
    } else if (value instanceof Map<?, ?> map) {
      visitMap(field, map);
    } else if (value instanceof Collection<?> elements) {
      entries.add(new Entry(field, "size " + elements.size()));
      inOrder(elements, elements.getClass() == HashSet.class).forEach(it -> visit(field, it));
    } else if (value instanceof PageMap pages) {
      // The higher bits number a frame, which no guest can see.
      pages.forEachPresent(0, PageMap.END, page -> visit(field, page + (pages.get(page) & 1)));
    } else if (value != null
        && !(value instanceof Enum)
        && !(value instanceof Platform)
        && KERNEL.matcher(value.getClass().getName()).matches()) {
      visitObject(field, value);
    } else {
      entries.add(new Entry(field, textOf(value)));
    }
  }

  private void visitMap(String field, Map<?, ?> map) {
    List<?> keys =
        inOrder(map.keySet(), map.getClass() == HashMap.class)
            .filter(key -> !(map.get(key) instanceof Collection<?> queue && queue.isEmpty()))
            .toList();
    entries.add(new Entry(field, "size " + keys.size()));
    for (Object key : keys) {
      visit(field, key);
      visit(field, map.get(key));
    }
  }

  private Stream<?> inOrder(Collection<?> elements, boolean isHashed) {
    return isHashed
        ? elements.stream().sorted(Comparator.comparing(this::textOf))
        : elements.stream();
  }

  private void visitObject(String field, Object object) {
    Class<?> type = object.getClass();
    boolean isNew = type.isRecord() || numbers.putIfAbsent(object, numbers.size()) == null;
    entries.add(
        new Entry(
            field,
            type.isRecord()
                ? object.getClass().getName() + " at " + entries.size()
                : "object " + numbers.get(object)));
    for (; isNew && type != Object.class && type != Record.class; type = type.getSuperclass()) {
      for (Field each : type.getDeclaredFields()) {
        if (!Modifier.isStatic(each.getModifiers()) && !ignoredFields.contains(nameOf(each))) {
          visit(nameOf(each), valueOf(each, object));
        }
      }
    }
  }

  private static Object valueOf(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private String textOf(Object value) {
    if (value instanceof Path path) {
      return placeOf(path);
    } else if (value instanceof long[] words) {
      // The last register takes the writes that have no destination.
      return Arrays.toString(Arrays.copyOf(words, Math.min(words.length, Register.COUNT)));
    } else if (value instanceof ByteBuffer bytes) {
      return bytes + " " + bytes.hashCode();
    } else if (value instanceof FloatStatus status) {
      return "fcsr " + status.fcsr();
    } else if (value instanceof InputStream
        || value instanceof OutputStream
        || value instanceof FileChannel) {
      return "the host's";
    } else if (value == null
        || Stream.of(
                Number.class,
                Boolean.class,
                String.class,
                Enum.class,
                Duration.class,
                BitSet.class,
                OptionalLong.class)
            .anyMatch(type -> type.isInstance(value))) {
      return String.valueOf(value);
    }
    assertWithMessage("a type that cannot be compared")
        .that(value.getClass().getName())
        .containsMatch("^dev\\.corelocal\\.uniproc\\.spi\\.");
    return "given to the process";
  }

  private String placeOf(Path path) {
    return run.process
        .temporaryFolder()
        .filter(path::startsWith)
        .map(top -> "tmp/" + top.relativize(path))
        .orElse(
            path.startsWith(run.home.getParent())
                ? run.home.relativize(path).toString()
                : path.toString());
  }
}
