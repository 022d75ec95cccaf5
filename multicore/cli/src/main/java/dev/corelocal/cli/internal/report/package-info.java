/**
 * A run over time: {@code intervals.csv} and {@code report.html}.
 *
 * <p>The {@link dev.corelocal.cli.internal.report.Recorder} is a plugin. It streams each interval
 * to the CSV file and keeps a thinned copy, from which {@link
 * dev.corelocal.cli.internal.report.RunReport} draws.
 */
@NullMarked
package dev.corelocal.cli.internal.report;

import org.jspecify.annotations.NullMarked;
