/** The Gradle plugin {@code dev.corelocal}. Its types are public for build scripts. */
@NullMarked
package dev.corelocal.gradle;

import org.jspecify.annotations.NullMarked;
