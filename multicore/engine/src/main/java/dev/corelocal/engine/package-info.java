/**
 * Runs an annotated simulator as the cores of one chip, with the results of a sequential loop.
 *
 * <p>Start at {@link dev.corelocal.engine.Simulation}. The engine knows no simulator: it sees a
 * core's clock, its shared-resource calls, and what it sends to ports and links, and nothing else.
 *
 * <p>Inside, cores are dealt to <em>lanes</em>, and a <em>worker</em> keeps one host CPU busy with
 * one lane at a time. A lane tells the others how far its cores have come through a
 * <em>beacon</em>, and the earliest beacon is the <em>horizon</em>, up to which shared work is
 * safe. Lanes meet between <em>rounds</em>, to run interval actions and to trade cores.
 */
@NullMarked
package dev.corelocal.engine;

import org.jspecify.annotations.NullMarked;
