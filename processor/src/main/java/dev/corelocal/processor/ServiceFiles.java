package dev.corelocal.processor;

import com.google.auto.service.processor.AutoServiceProcessor;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;

/**
 * Runs a relocated AutoService, so that a plugin builds with CoreLocal's class path alone. Only a
 * compilation that uses the annotation loads it.
 */
final class ServiceFiles {
  private static final String ANNOTATION = "com.google.auto.service.AutoService";

  private Optional<Processor> autoService = Optional.empty();

  void process(
      ProcessingEnvironment environment,
      Set<? extends TypeElement> annotations,
      RoundEnvironment round) {
    if (autoService.isEmpty()
        && annotations.stream().anyMatch(type -> type.getQualifiedName().contentEquals(ANNOTATION))
        && isOnProcessorPath()) {
      autoService = Optional.of(new AutoServiceProcessor());
      autoService.get().init(environment);
    }
    autoService.ifPresent(processor -> processor.process(annotations, round));
  }

  private static boolean isOnProcessorPath() {
    return ServiceFiles.class.getResource("/" + ANNOTATION.replace('.', '/') + ".class") != null;
  }
}
