/** Reads and writes the jars and folders of {@code corelocal weave}. */
@NullMarked
package dev.corelocal.cli.internal.weave;

import org.jspecify.annotations.NullMarked;
