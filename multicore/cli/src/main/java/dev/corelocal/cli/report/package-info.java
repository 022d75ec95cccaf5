/**
 * A run over time: {@code intervals.csv} and {@code report.html}.
 *
 * <p>The {@link dev.corelocal.cli.report.Recorder} is a plugin. It streams each interval to the CSV
 * file and keeps a thinned copy, from which {@link dev.corelocal.cli.report.RunReport} draws.
 */
@NullMarked
package dev.corelocal.cli.report;

import org.jspecify.annotations.NullMarked;
