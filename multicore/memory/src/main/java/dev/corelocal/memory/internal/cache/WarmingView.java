package dev.corelocal.memory.internal.cache;

import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.spi.cache.WarmableLevel;

/** A cache as one core's functional warm-up uses it: all happens in cycle 0, and nothing waits. */
public final class WarmingView implements WarmableLevel {
  private final int core;
  private final Cache cache;

  /** Creates a view whose misses and victims go to {@code below}. */
  public WarmingView(Cache timed, int core, WarmableLevel below) {
    this.core = core;
    LowerLevel untimed =
        new LowerLevel() {
          @Override
          public void read(Read read, long now) {
            below.read(read.address, read.pc);
            read.answer(now);
          }

          @Override
          public void takeVictim(int cause, long address, boolean isDirty, long now) {
            if (isDirty) {
              below.writeBack(address);
            } else {
              below.takeCleanVictim(address);
            }
          }
        };
    cache = new Cache(timed, untimed);
  }

  @Override
  public void read(long address, long pc) {
    Read unheeded =
        new Read(Access.Kind.READ, core, address, pc, /* coherence= */ null) {
          @Override
          public void answer(long arrivalCycle) {}
        };
    cache.read(unheeded, 0);
  }

  @Override
  public void writeBack(long address) {
    cache.takeVictim(core, address, /* isDirty= */ true, 0);
  }

  @Override
  public void takeCleanVictim(long address) {
    if (cache.spec.inclusion() == Inclusion.EXCLUSIVE) {
      cache.takeVictim(core, address, /* isDirty= */ false, 0);
    }
  }
}
