package dev.corelocal.translator.internal.region;

import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.Category;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.ArrayList;
import java.util.List;

/**
 * Instructions that execute one after another, of which only the last may transfer control.
 * Immutable.
 *
 * @param instructions none if the first must be left to the interpreter
 * @param basicBlock the address that stands for its whole basic block, wherever that is entered:
 *     the address of the instruction that ends it, or the last of its page
 */
public record Block(long pc, List<DecodedInstruction> instructions, long basicBlock) {
  /** The most instructions in a block. */
  public static final int LONGEST = 48;

  /** Decodes the block that starts at an address. */
  public static Block at(long pc, TranslatableHart hart) {
    List<DecodedInstruction> instructions = new ArrayList<>();
    long pageEnd = Page.floor(pc) + Page.BYTES;
    long next = pc;
    while (next < pageEnd) {
      long code = hart.codeAt(next);
      DecodedInstruction instruction = code == TranslatableHart.UNKNOWN ? null : hart.decode(code);
      boolean isTranslatable = instruction != null && instruction.category() != Category.SYSTEM;
      if (instruction != null && isTranslatable && instructions.size() < LONGEST) {
        instructions.add(instruction);
      }
      if (instruction == null || !isTranslatable || instruction.transfersControl()) {
        break;
      }
      next += instruction.lengthBytes();
    }
    // Whether the last halfword starts a known instruction depends on the next page.
    return new Block(pc, List.copyOf(instructions), Math.min(next, pageEnd - Short.BYTES));
  }

  public int length() {
    return instructions.size();
  }

  public DecodedInstruction last() {
    return instructions.get(instructions.size() - 1);
  }

  /** Returns the address of an instruction, or with the block's length, of its end. */
  public long pcOf(int index) {
    long address = pc;
    for (int i = 0; i < index; i++) {
      address += instructions.get(i).lengthBytes();
    }
    return address;
  }

  public long end() {
    return pcOf(length());
  }

  /** Returns where its last instruction leads, if that is a taken branch or a direct jump. */
  public long target() {
    return pcOf(length() - 1) + last().immediate();
  }

  /** Whether the guest's code is still that of this block. */
  public boolean isCurrent(TranslatableHart hart) {
    long address = pc;
    for (DecodedInstruction instruction : instructions) {
      if (hart.codeAt(address) != instruction.code()) {
        return false;
      }
      address += instruction.lengthBytes();
    }
    return true;
  }
}
