/** The goals of {@code corelocal-maven-plugin}. Their classes are public only for Maven. */
@NullMarked
package dev.corelocal.maven;

import org.jspecify.annotations.NullMarked;
