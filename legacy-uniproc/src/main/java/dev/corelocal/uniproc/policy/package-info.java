/**
 * What a user implements to try a replacement policy or a prefetcher in any cache, or a branch
 * predictor. The built-in ones implement the same interfaces. {@code docs/policies.md} has
 * examples.
 */
@NullMarked
package dev.corelocal.uniproc.policy;

import org.jspecify.annotations.NullMarked;
