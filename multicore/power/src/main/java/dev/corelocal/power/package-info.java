/**
 * The built-in plugins: a power model, a thermal model, and two governors. They see the plugin
 * interface and nothing else of CoreLocal, as a user's plugin does.
 */
@NullMarked
package dev.corelocal.power;

import org.jspecify.annotations.NullMarked;
