package dev.corelocal.processor.spi;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.check.CallbackReport;
import dev.corelocal.processor.internal.check.Findings;
import dev.corelocal.processor.internal.check.MethodProbes;
import dev.corelocal.processor.internal.check.Probes;
import dev.corelocal.processor.internal.check.SharedStateReport;
import dev.corelocal.processor.internal.check.UnsharedResources;
import dev.corelocal.processor.internal.model.Hierarchy;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.spi.classpath.ClassSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds, at run time, the state that cores share outside shared resources. One check serves the
 * classes of one class loader.
 */
public final class SharingCheck {
  /** The class that instrumented code calls, which the simulator's class loader must show. */
  public static final Class<?> PROBES = Probes.class;

  private final Program program;
  private final Hierarchy hierarchy;
  private final Findings findings = new Findings();
  private final Set<String> gaps = new TreeSet<>();

  /** Starts a check of a class path. */
  public SharingCheck(ClassSource classes) {
    program = new Program(classes, name -> false);
    hierarchy = new Hierarchy(program);
  }

  /** Returns a class file with probes. */
  public synchronized byte[] instrument(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    if (HolderLayout.isHolder(reader.getClassName())) {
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
    ClassNode type = ClassBytes.parse(reader, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      new MethodProbes(
              findings,
              program,
              hierarchy,
              type,
              method,
              tooLarge.contains(method.name + method.desc))
          .insert();
    }
    return ClassBytes.write(type, new ClassWriter(reader, ClassWriter.COMPUTE_MAXS));
  }

  /**
   * Returns a message for each cause of wrong results, with its places and its fix.
   *
   * @param jarOf gives the jar that a class is in, by the class's name
   */
  public List<String> errors(Function<String, Optional<String>> jarOf) {
    List<String> errors = new ArrayList<>(CallbackReport.messages(findings));
    errors.addAll(new SharedStateReport(findings, jarOf).messages());
    return errors;
  }

  /** Describes the resources that order nothing, and the code that was too large for probes. */
  public synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>(UnsharedResources.seenIn(findings));
    gaps.forEach(gap -> warnings.add("too large to check: " + gap));
    return warnings;
  }
}
