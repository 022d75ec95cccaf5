/** Weaves a jar or a folder with the marks of a file, for the command and for build tools. */
@NullMarked
package dev.corelocal.launch.spi.weave;

import org.jspecify.annotations.NullMarked;
