package dev.corelocal.processor.internal.model;

import dev.corelocal.processor.spi.marks.Mark;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;

/** A field, with its marks. */
public final class Field extends ClassMember {
  private final FieldNode node;
  private final FieldDeclaration declaration;
  private final boolean coreLocal;

  Field(ClassFile owner, FieldNode node, boolean inMarkedScope) {
    super(owner, node.access, node.name, node.desc);
    this.node = node;
    declaration =
        new FieldDeclaration(
            node.name,
            node.desc,
            node.access,
            node.value != null,
            MarkAnnotations.marksIn(node.invisibleAnnotations));
    coreLocal = declaration.isCoreLocal(inMarkedScope && !is(Opcodes.ACC_SYNTHETIC));
  }

  /** Returns the field's flags and marks. */
  public FieldDeclaration declaration() {
    return declaration;
  }

  /** Returns whether each core has a copy: of a static, or of the field of each enum constant. */
  public boolean isCoreLocal() {
    return coreLocal
        || (!is(Opcodes.ACC_STATIC)
            && owner().is(Opcodes.ACC_ENUM)
            && owner().enumState().isCoreLocal(this));
  }

  /** Returns whether writing the field advances the core's time. */
  public boolean isClock() {
    return (coreLocal || !is(Opcodes.ACC_STATIC)) && declaration.marks().contains(Mark.CORE_CLOCK);
  }

  /** Returns whether the field is shared on purpose. */
  public boolean isMarkedShared() {
    return declaration.marks().contains(Mark.SHARED);
  }

  /** Returns whether it is an instance field whose object is built as by a shared factory. */
  public boolean isFactory() {
    return isMarkedShared() && !is(Opcodes.ACC_STATIC) && !owner().is(Opcodes.ACC_ENUM);
  }

  /** Returns whether plugins read the field. */
  public boolean isCounter() {
    return declaration.marks().contains(Mark.COUNTER);
  }

  /** Returns the name by which plugins read a counter. */
  public String counterName() {
    return MarkAnnotations.find(node.invisibleAnnotations, Mark.COUNTER)
        .flatMap(annotation -> MarkAnnotations.element(annotation, "value"))
        .map(Object::toString)
        .filter(given -> !given.isEmpty())
        .orElse(name());
  }

  /** Returns what a counter holds. */
  public CounterType counterType() {
    return CounterType.of(node.signature == null ? node.desc : node.signature);
  }

  /** Returns the name of the core's copy in the holder. */
  public String nameInHolder() {
    return coreLocal ? HolderLayout.copyOf(declaration).name() : name();
  }
}
