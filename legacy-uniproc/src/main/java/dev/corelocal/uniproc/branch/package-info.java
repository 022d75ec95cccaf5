/** Branch prediction: directions, targets and returns. */
@NullMarked
package dev.corelocal.uniproc.branch;

import org.jspecify.annotations.NullMarked;
