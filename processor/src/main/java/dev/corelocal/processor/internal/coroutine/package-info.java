/**
 * The second weaving pass, which lets a core be suspended with its stack. It changes a class's
 * speed and never its results: where it has done nothing, a core waits on a thread of its own.
 *
 * <p>{@code SuspensionAnalysis} finds the calls that may wait. {@code SuspendingMethod} has a
 * method save itself after each, and {@code ContinuationMethod} writes the copy that resumes it.
 * {@link dev.corelocal.runtime.Coroutine} describes what they do at run time.
 */
@NullMarked
package dev.corelocal.processor.internal.coroutine;

import org.jspecify.annotations.NullMarked;
