/** Branch prediction: directions, targets and returns. */
@NullMarked
package dev.corelocal.uniproc.internal.branch;

import org.jspecify.annotations.NullMarked;
