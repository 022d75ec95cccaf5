/** Optional queues and tables that order the out-of-order core's loads and stores. */
@NullMarked
package dev.corelocal.uniproc.internal.loadstore;

import org.jspecify.annotations.NullMarked;
