package dev.corelocal.processor;

import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** A class of the source, with its core-local fields. */
record HolderModel(TypeElement owner, List<Copy> fields) {
  /** A core-local field. */
  record Copy(VariableElement field, boolean isClock) {}
}
