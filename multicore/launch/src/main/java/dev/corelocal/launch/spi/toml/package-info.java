/** Reads TOML files, with errors that name the file and the line. */
@NullMarked
package dev.corelocal.launch.spi.toml;

import org.jspecify.annotations.NullMarked;
