/**
 * Machine code: the tables of instructions, where each keeps its operands, and how the assembler
 * writes it. Nothing here executes or times an instruction.
 */
@NullMarked
package dev.corelocal.uniproc.internal.isa.encoding;

import org.jspecify.annotations.NullMarked;
