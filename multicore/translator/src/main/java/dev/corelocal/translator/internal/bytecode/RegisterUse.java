package dev.corelocal.translator.internal.bytecode;

import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Region;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction.Category;
import java.util.List;

/** Which registers a region must read from the hart's array, and write back to it. */
final class RegisterUse {
  private RegisterUse() {}

  /** Returns a bit for each register that some path from the entry reads before it writes it. */
  static long readFirst(Region region) {
    List<Region.Node> nodes = region.nodes();
    long[] live = new long[nodes.size()];
    for (boolean hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (int i = nodes.size() - 1; i >= 0; i--) {
        long after = 0;
        for (Region.Edge edge : nodes.get(i).edges()) {
          after |= edge.exits() ? 0 : live[edge.node()];
        }
        long before = liveBefore(nodes.get(i).block(), after);
        hasChanged |= before != live[i];
        live[i] = before;
      }
    }
    return live[0];
  }

  private static long liveBefore(Block block, long after) {
    long live = after;
    for (int i = block.length() - 1; i >= 0; i--) {
      DecodedInstruction it = block.instructions().get(i);
      live =
          (live & ~bit(it.destination()))
              | bit(it.source1())
              | bit(it.source2())
              | bit(it.source3());
    }
    return live;
  }

  /**
   * Whether an instruction's result must go to the hart's array. It need not if another replaces it
   * before the region can leave, stop or take a slow path.
   */
  static boolean mustWriteBack(Block block, int index) {
    int destination = block.instructions().get(index).destination();
    for (DecodedInstruction later : block.instructions().subList(index + 1, block.length())) {
      if (later.category() != Category.INTEGER) {
        break;
      }
      if (later.destination() == destination) {
        return false;
      }
    }
    return destination != DecodedInstruction.NO_DESTINATION;
  }

  private static long bit(int register) {
    return register == 0 || register == DecodedInstruction.NO_DESTINATION ? 0 : 1L << register;
  }
}
