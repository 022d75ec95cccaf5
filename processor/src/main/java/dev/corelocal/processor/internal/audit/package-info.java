/**
 * Finds, in class files, the statics that still need a mark and the hazards that no mark reaches.
 *
 * <p>Each method is summarised by what it changes, stores and returns, in terms of {@link
 * dev.corelocal.processor.internal.audit.Reference}s. The changes that happen after initialisation
 * are then followed through aliases to the statics that lead to them. The public types mention
 * neither ASM nor Guava, which are relocated.
 */
@NullMarked
package dev.corelocal.processor.internal.audit;

import org.jspecify.annotations.NullMarked;
