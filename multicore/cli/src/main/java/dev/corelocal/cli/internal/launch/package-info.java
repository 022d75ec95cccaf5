/** Loads a user's simulator, and makes cores of it. */
@NullMarked
package dev.corelocal.cli.internal.launch;

import org.jspecify.annotations.NullMarked;
