package dev.corelocal.processor.internal.check;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Words what resources do to other cores' objects: one message for each method, with its fix. */
public final class CallbackReport {
  private static final String IN_FLIGHT =
      " If the object is a request, its core must leave it alone until the answer has come.";

  private CallbackReport() {}

  /** Returns the messages, in the order of the methods' names. */
  public static List<String> messages(Findings findings) {
    Map<String, String> byMethod = new TreeMap<>();
    for (Crossing crossing : findings.crossings()) {
      byMethod.put(
          crossing.method().name(),
          describe(crossing) + (findings.hasCallbacks() ? IN_FLIGHT : ""));
    }
    // Once the method that delivers a request is a callback, what was done to it before is ordered.
    for (String method : List.copyOf(byMethod.keySet())) {
      if (findings.deliveriesAfter(method).stream().anyMatch(byMethod::containsKey)) {
        byMethod.remove(method);
      }
    }
    findings.wrongStatics().stream()
        .filter(WrongStatic::matters)
        .sorted(WrongStatic.ORDER)
        .forEachOrdered(use -> byMethod.putIfAbsent(use.method().name(), describe(use)));
    return List.copyOf(byMethod.values());
  }

  private static String describe(Crossing crossing) {
    ProbeSite site = crossing.site();
    return "%s %s %sanother core's object, which it reaches through %s\n  %s\n  %s\n  %s"
        .formatted(
            crossing.method().name(),
            site.writes ? "changes" : "reads",
            site.fieldName == null ? "" : site.fieldName + " in ",
            crossing.subject(),
            crossing.conflict().write(),
            crossing.conflict().other(),
            fix(crossing));
  }

  private static String describe(WrongStatic use) {
    return "%s runs with one core's statics on another core's object, which it reaches through %s\n  %s\n  %s"
        .formatted(use.method().name(), use.subject(), use, fix(use.method()));
  }

  private static String fix(Crossing crossing) {
    boolean canBeMarked =
        crossing.isOfObject() && crossing.method().shape() == ProbedMethod.Shape.CALLBACK;
    if (!crossing.site().writes && !canBeMarked) {
      return "The owner may have run ahead. Keep a copy of this state in the shared object, or let the owner change it only in a @SharedResource.";
    }
    return crossing.isOfObject()
        ? fix(crossing.method())
        : "Move the change into a void method of that object, and mark the method @CoreCallback.";
  }

  private static String fix(ProbedMethod method) {
    return switch (method.shape()) {
      case CALLBACK ->
          "Mark %s @CoreCallback, so that it runs on the core that built the object."
              .formatted(method.name());
      case RETURNS_VALUE ->
          "A callback cannot return a value. Move this work into a void method of the object, and mark that @CoreCallback.";
      case HAS_NO_OWNER ->
          "Move this code into a void method of the object's class, and mark that @CoreCallback.";
    };
  }
}
