/**
 * Runs what a release built or stored on today's code. Each expected value is the release's own
 * output, from a build of its commit.
 */
package dev.corelocal.compatibility;
