/**
 * Chips with private L2s, an L3 or DRAM: each core's side of the port, and the shared side.
 *
 * <p>DRAM lets later requests overtake earlier ones, so the port cannot always say when a line will
 * come. It then answers with the earliest cycle in which the line could come, and the core asks
 * again just in time for that. Asking changes nothing, so the timing is that of a simulator in
 * which memory calls the core back.
 */
@NullMarked
package dev.corelocal.memory.spi.hierarchy;

import org.jspecify.annotations.NullMarked;
