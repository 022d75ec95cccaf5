package dev.corelocal.processor.internal.crossing;

import dev.corelocal.processor.internal.jdk.JdkTypes;
import dev.corelocal.processor.internal.model.Field;
import dev.corelocal.processor.internal.model.Hierarchy;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Type;

/** Where shared resources keep the cores' objects: by field, and by type in a container. */
final class KeptObjects {
  private static final Type OBJECT = Type.getType(Object.class);

  private final Hierarchy hierarchy;
  private final Set<Field> fields = new HashSet<>();
  private final Set<String> elementTypes = new HashSet<>();

  KeptObjects(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
  }

  /** Returns a number that grows with each new fact. */
  int size() {
    return fields.size() + elementTypes.size();
  }

  void addField(Field field) {
    fields.add(field);
  }

  void addElement(Type type) {
    if (isTelling(type)) {
      elementTypes.add(type.getInternalName());
    }
  }

  boolean mayBeIn(Field field) {
    return fields.contains(field);
  }

  /** Whether an element of an array or a collection may be a core's, given its type. */
  boolean mayBeElement(Type type) {
    String name = type.getInternalName();
    return isTelling(type)
        && elementTypes.stream()
            .anyMatch(
                kept ->
                    hierarchy.supertypesOf(kept).contains(name)
                        || hierarchy.supertypesOf(name).contains(kept));
  }

  /** Every collection yields an {@code Object}, so the cast that follows has to decide. */
  private static boolean isTelling(Type type) {
    return type.getSort() == Type.OBJECT
        && !type.equals(OBJECT)
        && !JdkTypes.isValue(type.getDescriptor());
  }
}
