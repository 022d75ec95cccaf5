/**
 * The timing of DDR4 and DDR5 memory. {@code Dram} maps each request to a channel's {@code
 * Controller}, which queues it. The channel's {@code Scheduler} turns requests into commands, at
 * the times that {@code Rank}, {@code BankGroup} and {@code Bank} allow.
 *
 * <p>A "cycle" is one of the chip's shared clock, and a "clock" is one of the DRAM's command bus.
 */
@NullMarked
package dev.corelocal.memory.internal.dram;

import org.jspecify.annotations.NullMarked;
