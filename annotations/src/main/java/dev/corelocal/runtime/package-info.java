/**
 * What woven code and the engine link to. Simulators never call it themselves.
 *
 * <p>Types are non-null unless annotated. JSpecify's {@code NullMarked} cannot say so here, since
 * it draws a warning from javac when compiling for Java 8.
 */
package dev.corelocal.runtime;
