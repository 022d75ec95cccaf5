package dev.corelocal.processor.internal.jdk;

import java.util.Set;

/** Says what a class extends, for the methods that it inherits from the JDK. */
public interface Supertypes {
  /** Returns a type and all its supertypes, as far as they can be found. */
  Set<String> supertypesOf(String name);
}
