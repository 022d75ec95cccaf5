/** The uniprocessor's command line, which {@code java} runs once and {@code launch} once a core. */
@NullMarked
package dev.corelocal.uniproc;

import org.jspecify.annotations.NullMarked;
