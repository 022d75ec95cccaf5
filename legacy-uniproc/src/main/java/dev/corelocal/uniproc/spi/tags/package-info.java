/**
 * What the caches of all levels have in common: tags under a replacement policy, and a prefetcher.
 * Timing, MSHRs and coherence belong to the cache that uses them.
 */
@NullMarked
package dev.corelocal.uniproc.spi.tags;

import org.jspecify.annotations.NullMarked;
