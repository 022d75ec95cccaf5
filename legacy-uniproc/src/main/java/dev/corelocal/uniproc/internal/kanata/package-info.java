/** The file format of pipeline logs. */
@NullMarked
package dev.corelocal.uniproc.internal.kanata;

import org.jspecify.annotations.NullMarked;
