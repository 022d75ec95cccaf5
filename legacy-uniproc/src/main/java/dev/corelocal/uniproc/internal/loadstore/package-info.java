/** Optional queues between the out-of-order core's loads and stores and its data cache. */
@NullMarked
package dev.corelocal.uniproc.internal.loadstore;

import org.jspecify.annotations.NullMarked;
