/** Runs the outside tools that tests take their expected values from. */
@NullMarked
package dev.corelocal.testing;

import org.jspecify.annotations.NullMarked;
