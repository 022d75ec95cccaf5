package dev.corelocal.processor.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.bytecode.StandIns;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Program;
import dev.corelocal.processor.internal.process.LibraryStatics;
import dev.corelocal.processor.internal.process.ProcessWeaver;
import dev.corelocal.runtime.Hooks;
import java.util.Optional;
import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites any class as it is loaded, even one that was never woven. It then ends its core where it
 * would end the JVM, and uses that core's fields, loggers and files.
 */
public final class LibraryExits {
  private static final String HOOKS = Type.getInternalName(Hooks.class);

  private LibraryExits() {}

  /**
   * Returns a class file whose uses of the process concern only the calling core.
   *
   * @param isInLibrary whether the class's folder or jar has no core-local state
   * @param isInOtherLibrary says which other classes, by names with slashes, are a library's
   */
  public static byte[] isolate(
      String className, byte[] classFile, boolean isInLibrary, Predicate<String> isInOtherLibrary) {
    String name = className.replace('.', '/');
    ClassFile type =
        new Program(
                wanted -> Optional.of(classFile).filter(any -> wanted.equals(name)), any -> false)
            .find(name);
    byte[] exiting = redirect(classFile, Hooks.class);
    return type == null
        ? exiting
        : ProcessWeaver.onLoad(type, exiting, new LibraryStatics(isInLibrary, isInOtherLibrary));
  }

  /**
   * Sends the calls that exit to a class that has the same stand-ins as {@link Hooks}. Calls that
   * the weaver has sent to that one go there too.
   */
  public static byte[] redirect(byte[] classFile, Class<?> standIns) {
    String text = new String(classFile, ISO_8859_1);
    if (!text.contains("\0\4exit") && !text.contains("\0\4halt")) {
      return classFile;
    }
    ClassReader reader = new ClassReader(classFile);
    ClassNode type = ClassBytes.parse(reader, 0);
    for (MethodNode method : type.methods) {
      StandIns.redirect(method, callee -> exits(callee) ? standIns : null);
    }
    return ClassBytes.write(type, new ClassWriter(reader, 0));
  }

  private static boolean exits(MemberRef method) {
    return JdkMethods.EXITS.includes(method)
        || (method.owner().equals(HOOKS) && method.name().matches("exit|halt"));
  }
}
