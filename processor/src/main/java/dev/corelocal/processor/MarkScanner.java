package dev.corelocal.processor;

import dev.corelocal.CoreCallback;
import dev.corelocal.SharedResource;
import dev.corelocal.processor.internal.model.FieldDeclaration;
import dev.corelocal.processor.internal.model.HolderLayout;
import dev.corelocal.processor.internal.model.MethodDeclaration;
import dev.corelocal.processor.internal.model.MethodDeclaration.Gate;
import dev.corelocal.processor.spi.marks.Mark;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.objectweb.asm.Opcodes;

/** Reports misused marks on their elements, and finds the classes that need holders. */
final class MarkScanner {
  private static final Map<Modifier, Integer> ACCESS_FLAGS =
      Map.of(
          Modifier.PRIVATE, Opcodes.ACC_PRIVATE,
          Modifier.STATIC, Opcodes.ACC_STATIC,
          Modifier.FINAL, Opcodes.ACC_FINAL,
          Modifier.VOLATILE, Opcodes.ACC_VOLATILE,
          Modifier.NATIVE, Opcodes.ACC_NATIVE,
          Modifier.ABSTRACT, Opcodes.ACC_ABSTRACT);

  private final ProcessingEnvironment environment;
  private final Map<TypeElement, HolderLayout> holders = new LinkedHashMap<>();
  private boolean failed;

  MarkScanner(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  /** Returns the holders for a round's classes, or none if a mark is misused. */
  Map<TypeElement, HolderLayout> scan(Set<? extends Element> roots) {
    for (TypeElement type : ElementFilter.typesIn(roots)) {
      scan(
          type,
          marksOf(environment.getElementUtils().getPackageOf(type)).contains(Mark.CORE_LOCAL));
    }
    return failed ? Map.of() : holders;
  }

  private void scan(TypeElement type, boolean enclosedByMark) {
    boolean inMarkedScope = enclosedByMark || marksOf(type).contains(Mark.CORE_LOCAL);
    List<FieldDeclaration> coreLocals = new ArrayList<>();
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof TypeElement nested) {
        scan(nested, inMarkedScope);
      } else if (member.getKind().isField()) {
        FieldDeclaration field = declarationOf((VariableElement) member);
        field
            .misuse(type.getKind() == ElementKind.ENUM)
            .ifPresent(message -> error(member, message));
        if (field.isCoreLocal(inMarkedScope)) {
          coreLocals.add(field);
        }
      } else if (member.getKind() == ElementKind.METHOD) {
        declarationOf((ExecutableElement) member, type)
            .misuse()
            .ifPresent(message -> error(member, message));
      }
    }
    if (!coreLocals.isEmpty()) {
      String owner = environment.getElementUtils().getBinaryName(type).toString();
      holders.put(type, new HolderLayout(owner.replace('.', '/'), coreLocals));
    }
  }

  private static MethodDeclaration declarationOf(ExecutableElement method, TypeElement type) {
    int access = accessOf(method);
    Gate gate = gateOf(method);
    if (gate == Gate.NONE && (access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) == 0) {
      gate = gateOf(type);
    }
    CoreCallback callback = method.getAnnotation(CoreCallback.class);
    return new MethodDeclaration(
        method.getSimpleName().toString(),
        access,
        method.getReturnType().getKind() != TypeKind.VOID,
        type.getKind().isInterface(),
        gate,
        marksOf(method).contains(Mark.SHARED),
        callback == null ? OptionalInt.empty() : OptionalInt.of(callback.latency()));
  }

  private static Gate gateOf(Element element) {
    SharedResource mark = element.getAnnotation(SharedResource.class);
    if (mark == null) {
      return Gate.NONE;
    }
    return mark.sharedObjectsOnly() ? Gate.SHARED_OBJECTS : Gate.ALL;
  }

  private static int accessOf(Element member) {
    return member.getModifiers().stream()
        .mapToInt(modifier -> ACCESS_FLAGS.getOrDefault(modifier, 0))
        .sum();
  }

  /** References are erased, since a holder's source cannot name a private type. */
  private static FieldDeclaration declarationOf(VariableElement field) {
    int access =
        accessOf(field) | (field.getKind() == ElementKind.ENUM_CONSTANT ? Opcodes.ACC_ENUM : 0);
    TypeKind kind = field.asType().getKind();
    String descriptor =
        switch (kind) {
          case BOOLEAN -> "Z";
          case LONG -> "J";
          case BYTE, CHAR, SHORT, INT, FLOAT, DOUBLE -> kind.name().substring(0, 1);
          default -> Object.class.descriptorString();
        };
    return new FieldDeclaration(
        field.getSimpleName().toString(),
        descriptor,
        access,
        field.getConstantValue() != null,
        marksOf(field));
  }

  private static Set<Mark> marksOf(Element element) {
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      for (Mark mark : Mark.values()) {
        if (annotation.getAnnotationType().asElement() instanceof TypeElement type
            && type.getQualifiedName().contentEquals(mark.className())) {
          marks.add(mark);
        }
      }
    }
    return marks;
  }

  private void error(Element element, String message) {
    failed = true;
    environment.getMessager().printMessage(Diagnostic.Kind.ERROR, message, element);
  }
}
