package dev.corelocal.processor.internal.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.corelocal.BadInputException;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.JdkMethods;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.WovenAttribute;
import dev.corelocal.processor.spi.report.Tag;
import dev.corelocal.runtime.WeaveCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Applies this package's rewriters to one class. */
public final class ProcessWeaver {
  /** Marks a class whose calls have been rewritten, so that they are not rewritten twice. */
  private static final String ATTRIBUTE = "dev.corelocal.Process";

  /** These are written for several cores, and keep their guests' files apart themselves. */
  private static final Pattern OWN_SIMULATOR =
      Pattern.compile("dev/corelocal/(uniproc|memory|chip)/.*");

  private final ClassFile type;
  private final List<CallRewriter> rewriters;

  private ProcessWeaver(ClassFile type) {
    this.type = type;
    rewriters =
        List.of(
            new FileCalls(),
            new LoggingCalls(),
            new SettingCalls(type.name()),
            new HandleCalls(),
            new StaticMocks());
  }

  /** Whether a class mocks static methods, and so has to be rewritten though it uses no marks. */
  public static boolean mocksStatics(ClassFile type) {
    return type.constantPool().methods().stream().anyMatch(ProcessMethods.MOCKS_STATICS::includes);
  }

  /** Rewrites a class that has had the other passes, or returns the same array. */
  public static byte[] inBuild(ClassFile type, byte[] classFile) {
    return new ProcessWeaver(type).weave(classFile, /* reflects= */ false, LibraryStatics.UNKNOWN);
  }

  /** Rewrites any class as it is loaded, or returns the same array. */
  public static byte[] onLoad(ClassFile type, byte[] classFile, LibraryStatics statics) {
    return new ProcessWeaver(type).weave(classFile, /* reflects= */ !type.isWoven(), statics);
  }

  /** If it {@code reflects}, the class has not had the first pass's rewriting of reflection. */
  private byte[] weave(byte[] classFile, boolean reflects, LibraryStatics statics) {
    if (OWN_SIMULATOR.matcher(type.name()).matches()) {
      return classFile;
    }
    List<MemberRef> callees = type.constantPool().methods();
    boolean hasCalls =
        (callees.stream().anyMatch(this::concerns)
                || type.constantPool().fields().contains(LoggingCalls.GLOBAL))
            && !new String(classFile, ISO_8859_1).contains(ATTRIBUTE);
    boolean hasReflection = reflects && callees.stream().anyMatch(ReflectiveAccess::concerns);
    boolean hasStatics = statics.mayConcern(type);
    if (!hasCalls && !hasReflection && !hasStatics) {
      return classFile;
    }
    ClassReader reader = new ClassReader(classFile);
    ClassNode node = ClassBytes.parse(reader, 0);
    boolean changed = false;
    for (MethodNode method : node.methods) {
      changed |= hasReflection && ReflectiveAccess.rewrite(method);
      changed |= hasStatics && statics.rewrite(type, method);
    }
    changed |= hasCalls && rewriteCalls(node);
    return changed ? write(node, reader) : classFile;
  }

  private boolean concerns(MemberRef callee) {
    return JdkMethods.ACCESSES_FIELD.includes(callee)
        || (ProcessMethods.anyIncludes(callee)
            && rewriters.stream().anyMatch(rewriter -> rewriter.concerns(callee)));
  }

  private boolean rewriteCalls(ClassNode node) {
    List<MethodNode> bodies = MethodReferences.expand(node, this::concerns);
    bodies.forEach(ReflectiveAccess::rewrite);
    boolean changed = !bodies.isEmpty();
    for (MethodNode method : node.methods) {
      LoggingCalls.callForGlobal(method);
      int firstFree = method.maxLocals;
      for (MethodInsnNode call : Instructions.in(method, MethodInsnNode.class)) {
        changed |= rewrite(new CallSite(method, call, firstFree));
      }
    }
    return changed;
  }

  private boolean rewrite(CallSite site) {
    // An override that calls super has to reach that very method, on that very object.
    boolean callsSuper =
        site.call.getOpcode() == Opcodes.INVOKESPECIAL && !site.call.name.equals("<init>");
    if (!callsSuper && ProcessMethods.anyIncludes(site.callee())) {
      for (CallRewriter rewriter : rewriters) {
        if (rewriter.concerns(site.callee())) {
          rewriter.rewrite(site);
          site.finish();
          return true;
        }
      }
    }
    return false;
  }

  private byte[] write(ClassNode node, ClassReader reader) {
    node.attrs = new ArrayList<>(Objects.requireNonNullElse(node.attrs, List.of()));
    if (node.attrs.stream().noneMatch(attribute -> attribute.type.equals(WeaveCheck.ATTRIBUTE))) {
      node.attrs.add(WovenAttribute.unchanged(type.original()));
    }
    node.attrs.add(new EmptyAttribute(ATTRIBUTE));
    try {
      return ClassBytes.write(node, new ClassWriter(reader, ClassWriter.COMPUTE_MAXS));
    } catch (MethodTooLargeException e) {
      throw new BadInputException(
          Tag.METHOD_SIZE.format(
              "Weaving takes %s.%s past the JVM's limit of 65535 bytes. Split it.",
              type, e.getMethodName()));
    }
  }

  private static final class EmptyAttribute extends Attribute {
    EmptyAttribute(String name) {
      super(name);
    }

    @Override
    protected ByteVector write(
        ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
      return new ByteVector();
    }
  }
}
