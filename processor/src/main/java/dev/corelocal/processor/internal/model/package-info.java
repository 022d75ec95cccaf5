/**
 * A program as its class files show it before weaving: classes, members and marks. No class is ever
 * loaded.
 */
@NullMarked
package dev.corelocal.processor.internal.model;

import org.jspecify.annotations.NullMarked;
