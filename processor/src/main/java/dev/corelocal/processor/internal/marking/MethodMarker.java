package dev.corelocal.processor.internal.marking;

import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import dev.corelocal.processor.spi.marks.NamePattern;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Marks the shared resources, shared factories and callbacks of one class. */
record MethodMarker(
    ClassNode type, List<MarkRule> rules, Matches matches, AnnotationEditor editor) {
  private static final List<Mark> METHOD_MARKS =
      List.of(Mark.SHARED, Mark.SHARED_RESOURCE, Mark.CORE_CALLBACK);

  void markAll() {
    for (MethodNode method : type.methods) {
      METHOD_MARKS.stream()
          .filter(mark -> suits(mark, method))
          .forEach(mark -> matches.offerMember(mark, signatureOf(method)));
    }
    for (MarkRule rule : rules) {
      if (rule.mark() == Mark.SHARED_RESOURCE && selectsClass(rule.pattern())) {
        matches.add(rule);
        type.invisibleAnnotations = editor.with(type.invisibleAnnotations, rule);
      } else if (METHOD_MARKS.contains(rule.mark()) && !meansFields(rule)) {
        for (MethodNode method : selectedBy(rule)) {
          matches.add(rule);
          method.invisibleAnnotations = editor.with(method.invisibleAnnotations, rule);
        }
      }
    }
  }

  private boolean selectsClass(NamePattern pattern) {
    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    return pattern.namesExactly(type.name) || (!isInterface && pattern.matches(type.name));
  }

  /** Without parentheses, a shared pattern is for methods only if it can be for no static field. */
  private boolean meansFields(MarkRule rule) {
    NamePattern pattern = rule.pattern();
    return rule.mark() == Mark.SHARED
        && !pattern.hasParameters()
        && (pattern.isWide()
            || type.fields.stream()
                .filter(field -> (field.access & Opcodes.ACC_STATIC) != 0)
                .anyMatch(field -> pattern.namesExactly(type.name + "." + field.name)));
  }

  /** If no overload of an exact name suits the mark, all get it, and the weaver says why not. */
  private List<MethodNode> selectedBy(MarkRule rule) {
    List<MethodNode> named =
        type.methods.stream()
            .filter(method -> !method.name.equals("<clinit>"))
            .filter(method -> rule.pattern().matchesMethod(nameOf(method), parametersOf(method)))
            .toList();
    List<MethodNode> suitable =
        named.stream().filter(method -> suits(rule.mark(), method)).toList();
    if (rule.pattern().isWide()) {
      int bodiless = Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE;
      boolean skipsConstructors =
          rule.mark() == Mark.SHARED && !rule.pattern().name().endsWith("<init>");
      return suitable.stream()
          .filter(method -> (method.access & bodiless) == 0)
          .filter(method -> !(skipsConstructors && method.name.equals("<init>")))
          .toList();
    }
    return suitable.isEmpty() || rule.mark() == Mark.SHARED_RESOURCE ? named : suitable;
  }

  private static boolean suits(Mark mark, MethodNode method) {
    if ((method.access & Opcodes.ACC_SYNTHETIC) != 0 || method.name.equals("<clinit>")) {
      return false;
    }
    boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
    return switch (mark) {
      case SHARED -> isStatic || method.name.equals("<init>");
      case CORE_CALLBACK ->
          !isStatic && method.desc.endsWith(")V") && !method.name.equals("<init>");
      default -> true;
    };
  }

  private String nameOf(MethodNode method) {
    return type.name + "." + method.name;
  }

  private String signatureOf(MethodNode method) {
    return parametersOf(method).stream()
        .map(name -> name.substring(name.lastIndexOf('.') + 1))
        .collect(Collectors.joining(", ", nameOf(method) + "(", ")"));
  }

  private static List<String> parametersOf(MethodNode method) {
    return Arrays.stream(Type.getArgumentTypes(method.desc)).map(Type::getClassName).toList();
  }
}
