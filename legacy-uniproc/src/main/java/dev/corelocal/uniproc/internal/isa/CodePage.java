package dev.corelocal.uniproc.internal.isa;

import dev.corelocal.uniproc.internal.memory.DecodedPage;
import dev.corelocal.uniproc.spi.memory.Page;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The actions of one page. Links never leave it, so every entry to a page passes the check of its
 * permissions, and emptying a page leaves no stale action within reach.
 *
 * <p>The cores of a threaded program decode into one page at once. Two that race make equal
 * actions, and either may stay.
 */
final class CodePage implements DecodedPage {
  private final @Nullable Action[] byHalfword = new Action[Page.BYTES / 2];

  /** What runs over the page's end has no slot, since the next page can change unnoticed. */
  private @Nullable Action straddling;

  /** Returns the action at an address, if it is sure to be current. */
  @Nullable Action find(long pc) {
    Action action = byHalfword[slotOf(pc)];
    // A page's contents can move to another address.
    return action != null && action.pc == pc ? action : null;
  }

  /** Returns an action for an instruction that has just been fetched, and keeps it. */
  Action keep(long instruction, long pc) {
    if (Page.offset(pc) + Instruction.lengthBytes(instruction) <= Page.BYTES) {
      Action action = newAction(instruction, pc);
      byHalfword[slotOf(pc)] = action;
      return action;
    }
    Action action = straddling;
    if (action == null || action.instruction != instruction || action.pc != pc) {
      action = newAction(instruction, pc);
      straddling = action;
    }
    return action;
  }

  private static Action newAction(long instruction, long pc) {
    Action action = Action.of(instruction, pc);
    VarHandle.storeStoreFence();
    return action;
  }

  @Override
  public boolean overwrite(int offset, int bytes) {
    for (int slot = Math.max(offset / 2 - 1, 0); 2 * slot < offset + bytes; slot++) {
      Action action = byHalfword[slot];
      if (action != null && 2 * slot + Instruction.lengthBytes(action.instruction) > offset) {
        Arrays.fill(byHalfword, null);
        straddling = null;
        return true;
      }
    }
    return straddling != null && offset + bytes > Page.offset(straddling.pc);
  }

  private static int slotOf(long pc) {
    return Page.offset(pc) >> 1;
  }
}
