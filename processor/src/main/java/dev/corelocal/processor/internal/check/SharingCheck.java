package dev.corelocal.processor.internal.check;

import dev.corelocal.processor.internal.model.ClassSource;
import dev.corelocal.processor.internal.model.HolderNames;
import dev.corelocal.processor.internal.model.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.IntSupplier;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The check of the classes of one class loader, which must let them see {@link Probes}. */
public final class SharingCheck {
  /** Bounds the memory that conflicts take. One for each static is enough to name it. */
  private static final int MOST_OBJECTS_PER_STATIC = 1000;

  private final Program program;
  private final IntSupplier coreIds;
  private final Map<String, Watch> statics = new HashMap<>();
  private final Set<String> gaps = new TreeSet<>();
  private final ConcurrentMap<String, Set<Watch>> conflicted = new ConcurrentHashMap<>();

  /**
   * Starts a check.
   *
   * @param coreIds gives the calling thread's core, or a negative number if it has none
   */
  public SharingCheck(ClassSource classes, IntSupplier coreIds) {
    program = new Program(classes, name -> false);
    this.coreIds = coreIds;
  }

  /** Returns a class file with probes. */
  public synchronized byte[] instrument(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    if (HolderNames.isHolder(reader.getClassName())) {
      return classFile;
    }
    String name = reader.getClassName().replace('/', '.');
    Set<String> tooLarge = new HashSet<>();
    try {
      while (true) {
        try {
          return instrument(reader, tooLarge);
        } catch (MethodTooLargeException e) {
          if (!tooLarge.add(e.getMethodName() + e.getDescriptor())) {
            throw e;
          }
          gaps.add("the objects that " + name + "." + e.getMethodName() + " uses");
        }
      }
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      gaps.add(name);
      return classFile;
    }
  }

  private byte[] instrument(ClassReader reader, Set<String> tooLarge) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      new MethodProbes(this, program, type, method, tooLarge.contains(method.name + method.desc))
          .insert();
    }
    InitializerProbes.insert(type);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Returns one conflict for each static that has any, by its qualified name. */
  public SortedMap<String, Conflict> conflicts() {
    SortedMap<String, Conflict> conflicts = new TreeMap<>();
    for (Set<Watch> watches : conflicted.values()) {
      for (Watch watch : watches) {
        conflicts.merge(watch.route().field(), watch.conflict().orElseThrow(), Conflict::least);
      }
    }
    return conflicts;
  }

  /** Describes what went unchecked, because probes would take its code past the JVM's limits. */
  public synchronized List<String> gaps() {
    return List.copyOf(gaps);
  }

  IntSupplier coreIds() {
    return coreIds;
  }

  Watch watchOf(String field) {
    return statics.computeIfAbsent(field, name -> new Watch(new Route(this, name, 0), 0, false));
  }

  void report(Watch watch) {
    Set<Watch> watches =
        conflicted.computeIfAbsent(watch.route().field(), name -> ConcurrentHashMap.newKeySet());
    if (watches.size() < MOST_OBJECTS_PER_STATIC) {
      watches.add(watch);
    }
  }
}
