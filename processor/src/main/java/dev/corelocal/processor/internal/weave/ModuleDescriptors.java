package dev.corelocal.processor.internal.weave;

import static java.util.Objects.requireNonNullElse;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.HolderLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.ModuleExportNode;
import org.objectweb.asm.tree.ModuleNode;
import org.objectweb.asm.tree.ModuleOpenNode;
import org.objectweb.asm.tree.ModuleRequireNode;

/** Tells a named module's descriptor what weaving has added to the module. */
final class ModuleDescriptors {
  private static final String RUNTIME_MODULE = "dev.corelocal";

  private ModuleDescriptors() {}

  /**
   * Returns the new {@code module-info.class}, which is the same array if it needs no change.
   *
   * @param usesRuntime whether any class of the module is woven
   */
  static byte[] adapt(
      byte[] descriptor, boolean usesRuntime, List<ClassFile> types, List<HolderLayout> holders) {
    List<String> holderPackages = packagesOf(holders.stream().map(HolderLayout::name));
    ClassReader reader = new ClassReader(descriptor);
    ClassNode node = ClassBytes.parse(reader, 0);
    boolean changed = usesRuntime && requireRuntime(node.module);
    changed |=
        open(
            node.module, usesRuntime ? packagesOf(types.stream().map(ClassFile::name)) : List.of());
    changed |= export(node.module, holderPackages);
    changed |= list(node.module, holderPackages);
    // The JDK's own attributes, such as the target platform, point into the old constant pool.
    return changed ? ClassBytes.write(node, new ClassWriter(reader, 0)) : descriptor;
  }

  private static List<String> packagesOf(Stream<String> classNames) {
    return classNames
        .filter(name -> name.contains("/"))
        .map(name -> name.substring(0, name.lastIndexOf('/')))
        .distinct()
        .sorted()
        .toList();
  }

  /** Marks alone need the module only at compile time, and marks from a file not at all. */
  private static boolean requireRuntime(ModuleNode module) {
    for (ModuleRequireNode required :
        requireNonNullElse(module.requires, List.<ModuleRequireNode>of())) {
      if (required.module.equals(RUNTIME_MODULE)) {
        boolean wasStatic = (required.access & Opcodes.ACC_STATIC_PHASE) != 0;
        required.access &= ~Opcodes.ACC_STATIC_PHASE;
        return wasStatic;
      }
    }
    module.visitRequire(RUNTIME_MODULE, 0, null);
    return true;
  }

  /**
   * Opens packages to the runtime alone, which looks into objects to compare shared values and to
   * hand out a shared factory's result. What is added is synthetic, and goes with its package.
   */
  private static boolean open(ModuleNode module, List<String> packages) {
    if ((module.access & Opcodes.ACC_OPEN) != 0) {
      return false;
    }
    module.opens = new ArrayList<>(requireNonNullElse(module.opens, List.of()));
    boolean changed =
        module.opens.removeIf(
            open -> (open.access & Opcodes.ACC_SYNTHETIC) != 0 && !packages.contains(open.packaze));
    for (String name : packages) {
      Optional<ModuleOpenNode> known =
          module.opens.stream().filter(open -> open.packaze.equals(name)).findFirst();
      List<String> readers = known.map(open -> open.modules).orElse(null);
      if (known.isEmpty()) {
        module.visitOpen(name, Opcodes.ACC_SYNTHETIC, RUNTIME_MODULE);
        changed = true;
      } else if (readers != null && !readers.contains(RUNTIME_MODULE)) {
        changed |= readers.add(RUNTIME_MODULE);
      }
    }
    return changed;
  }

  /**
   * Exports the holders of every package. Other modules reach the fields of one that is not
   * exported through a subclass in one that is, or by reflection if it is open.
   */
  private static boolean export(ModuleNode module, List<String> holderPackages) {
    List<ModuleExportNode> exports = new ArrayList<>(requireNonNullElse(module.exports, List.of()));
    List<ModuleExportNode> before =
        exports.stream().filter(export -> HolderLayout.isHolder(export.packaze)).toList();
    exports.removeAll(before);
    holderPackages.forEach(name -> exports.add(new ModuleExportNode(name, 0, null)));
    module.exports = exports;
    return before.stream().anyMatch(export -> export.modules != null)
        || !before.stream().map(export -> export.packaze).toList().equals(holderPackages);
  }

  /** The jar tool lists a module's packages, and the JVM then loads no class from another. */
  private static boolean list(ModuleNode module, List<String> holderPackages) {
    if (module.packages == null) {
      return false;
    }
    List<String> before = module.packages.stream().filter(HolderLayout::isHolder).sorted().toList();
    module.packages.removeAll(before);
    module.packages.addAll(holderPackages);
    return !before.equals(holderPackages);
  }
}
