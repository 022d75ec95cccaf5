/**
 * The out-of-order pipeline: a class per stage, and the structures that the stages share.
 *
 * <p>Instructions execute when they are fetched, and the later stages decide only when. After a
 * misprediction, fetch goes on executing the predicted path until the branch resolves.
 *
 * <p>A stage works on one thread's Datapath. Pipeline runs the stages for a core with one thread,
 * and SmtCore for a core with several.
 */
@CoreLocal
@NullMarked
package dev.corelocal.uniproc.internal.pipeline;

import dev.corelocal.CoreLocal;
import org.jspecify.annotations.NullMarked;
