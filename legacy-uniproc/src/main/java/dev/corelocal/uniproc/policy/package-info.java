/**
 * What a user implements to try an L2 replacement policy, an L2 prefetcher or a branch predictor.
 * The built-in ones implement the same interfaces. {@code docs/policies.md} has examples.
 */
@NullMarked
package dev.corelocal.uniproc.policy;

import org.jspecify.annotations.NullMarked;
