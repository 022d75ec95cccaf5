/**
 * The built-in replacement policies and prefetchers. They use only {@link
 * dev.corelocal.uniproc.policy}, as a user's do.
 */
@NullMarked
package dev.corelocal.uniproc.internal.policies;

import org.jspecify.annotations.NullMarked;
