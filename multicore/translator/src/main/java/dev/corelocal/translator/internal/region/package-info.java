/** The blocks that a guest has executed, and the hot regions that are formed from them. */
@NullMarked
package dev.corelocal.translator.internal.region;

import org.jspecify.annotations.NullMarked;
