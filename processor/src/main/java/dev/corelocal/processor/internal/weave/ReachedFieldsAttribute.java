package dev.corelocal.processor.internal.weave;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.graph.Traverser;
import dev.corelocal.processor.internal.bytecode.ClassBytes;
import dev.corelocal.processor.internal.bytecode.Instructions;
import dev.corelocal.processor.internal.model.ClassFile;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Method;
import dev.corelocal.processor.internal.model.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Lists, on a class's holder, the core-local fields of other modules that the class's initialiser
 * reaches by direct calls. Each is a line such as {@code sim/Registry.count}.
 *
 * <p>If one loses its mark, every core would still run the statement that changes it. The woven
 * class need not name the field, so only this list lets the check at run time see that.
 */
final class ReachedFieldsAttribute extends Attribute {
  /** Another format takes another name. */
  private static final String NAME = "dev.corelocal.ReachedFields";

  private final Set<String> fields = new TreeSet<>();

  private ReachedFieldsAttribute() {
    super(NAME);
  }

  /** Returns the attribute for a class, given the names of those that are woven with it. */
  static ReachedFieldsAttribute of(ClassFile type, Program program, Set<String> ownModule) {
    ReachedFieldsAttribute attribute = new ReachedFieldsAttribute();
    Method initializer = type.staticInitializer();
    if (initializer == null) {
      return attribute;
    }
    for (Method method :
        Traverser.<Method>forGraph(caller -> callees(caller, program)).breadthFirst(initializer)) {
      for (FieldInsnNode access : Instructions.in(method.code(), FieldInsnNode.class)) {
        Field field = program.field(access);
        if (field != null && field.isCoreLocal() && !ownModule.contains(field.owner().name())) {
          attribute.fields.add(field.owner().name() + "." + field.name());
        }
      }
    }
    return attribute;
  }

  private static List<Method> callees(Method caller, Program program) {
    return Instructions.in(caller.code(), MethodInsnNode.class).stream()
        .map(program::method)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns a holder's class file with this list in place of any earlier one. */
  byte[] writeTo(byte[] holder) {
    ClassNode node = ClassBytes.parse(new ClassReader(holder), 0);
    node.attrs = new ArrayList<>(Objects.requireNonNullElse(node.attrs, List.of()));
    boolean hadOne = node.attrs.removeIf(attribute -> attribute.type.equals(NAME));
    if (!fields.isEmpty()) {
      node.attrs.add(this);
    }
    return hadOne || !fields.isEmpty() ? ClassBytes.write(node, new ClassWriter(0)) : holder;
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
    byte[] text = String.join("\n", fields).getBytes(UTF_8);
    return new ByteVector().putByteArray(text, 0, text.length);
  }
}
