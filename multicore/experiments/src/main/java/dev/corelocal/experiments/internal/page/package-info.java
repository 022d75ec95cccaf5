/**
 * One HTML file with tables and charts, which works offline and knows nothing of simulation.
 *
 * <p>A {@link dev.corelocal.experiments.internal.page.Page} escapes all text that it is given. Each
 * kind of chart is a class here, and a script of the same kind among the resources that draws it.
 * The scripts' folders are {@code base} for axes, colours and numbers, {@code charts}, {@code
 * figure} for what a reader does with a chart or a table, and {@code sweep} for the {@link
 * dev.corelocal.experiments.internal.page.Explorer}. Each uses only those before it. One script
 * draws a chart for the screen, for print and for a file, always as SVG.
 */
@NullMarked
package dev.corelocal.experiments.internal.page;

import org.jspecify.annotations.NullMarked;
