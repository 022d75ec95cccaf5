/**
 * The wording of file errors and the rules for names, which the plugin interface shares with the
 * plugin host and other modules. It depends on nothing. It and the packages below it may change.
 */
@NullMarked
package dev.corelocal.engine.internal;

import org.jspecify.annotations.NullMarked;
