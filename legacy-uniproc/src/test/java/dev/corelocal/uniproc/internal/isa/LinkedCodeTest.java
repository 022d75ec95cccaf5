package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;
import static dev.corelocal.uniproc.internal.isa.Register.A0;
import static dev.corelocal.uniproc.internal.isa.Register.A1;
import static dev.corelocal.uniproc.internal.isa.Register.A2;

import com.sun.management.ThreadMXBean;
import dev.corelocal.uniproc.internal.isa.encoding.Compressed;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.memory.Page;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Decoded instructions are kept and linked, which no program may be able to tell. */
class LinkedCodeTest {
  private static final long START = 0x1_0000;
  private static final long BOUNDARY = START + Page.BYTES;
  private static final long END = BOUNDARY + Page.BYTES;
  private static final int ANY_ACCESS = Page.READ | Page.WRITE | Page.EXECUTE;
  private static final int RANDOM_CODE_BYTES = 256;

  private final Machine machine = new Machine();
  private final Hart hart = machine.hart;

  @Property(tries = 300, seed = "1")
  void runningMatchesDecodingAfreshAtEveryStep(@ForAll long seed) {
    Machine linked = Machine.withRandomCode(seed);
    Machine afresh = Machine.withRandomCode(seed);
    Random random = new Random(seed);

    for (int round = 0; round < 30; round++) {
      int budget = 1 + random.nextInt(100);
      long executed = linked.hart.run(budget);
      assertThat(executed).isEqualTo(afresh.stepAfresh(budget));
      assertThat(linked.state()).isEqualTo(afresh.state());
      if (executed < budget) {
        long pc = BOUNDARY - RANDOM_CODE_BYTES / 2 + random.nextInt(RANDOM_CODE_BYTES);
        linked.hart.jumpTo(pc);
        afresh.hart.jumpTo(pc);
      }
    }
  }

  @Property(tries = 50, seed = "1")
  void budgetEndsAnywhereInALoop(@ForAll @IntRange(max = 50_000) int budget) {
    Machine fresh = new Machine();
    fresh.start(START, add(A0, 1), add(A1, 1), jump(-8));

    assertThat(fresh.hart.run(budget)).isEqualTo(budget);
    assertThat(fresh.hart.pc()).isEqualTo(START + 4L * (budget % 3));
    assertThat(fresh.hart.register(A0)).isEqualTo((budget + 2) / 3);
  }

  @Example
  void counterIsExactInTheMiddleOfALoop() {
    machine.start(START, add(A0, 1), add(A0, 1), 0xc02025f3, jump(-12)); // rdinstret a1

    hart.run(400);

    assertThat(hart.register(A1)).isEqualTo(398);
  }

  @Example
  void storeChangesTheVeryNextInstruction() {
    machine.start(START, 0x00b62023, add(A0, 1), jump(-8)); // sw a1, 0(a2)
    hart.setRegister(A1, add(A0, 100));
    hart.setRegister(A2, BOUNDARY);
    hart.run(30);

    hart.setRegister(A2, START + 4);
    hart.run(3);

    assertThat(hart.register(A0)).isEqualTo(110);
  }

  @Example
  void instructionOverAPageEndFollowsItsSecondHalf() {
    machine.start(BOUNDARY - 6, add(A1, 1), add(A0, 1), jump(-8));
    hart.run(30);

    machine.mmu.store(BOUNDARY, 2, add(A0, 100) >> 16);
    hart.run(3);

    assertThat(hart.register(A0)).isEqualTo(110);
  }

  @Example
  void loopStopsAtAPageThatIsNoLongerExecutable() {
    machine.start(BOUNDARY - 8, add(A0, 1), add(A0, 1), jump(-8));
    hart.run(30);

    machine.space.protect(BOUNDARY, END, Page.READ);

    assertThat(hart.run(30)).isEqualTo(2);
    assertThat(hart.pendingTrap()).isEqualTo(new Trap(Trap.Cause.FETCH_FAULT, BOUNDARY, 4));
  }

  @Example
  void codeRewrittenWhileNotExecutableTakesEffect() {
    machine.start(START, add(A0, 1), jump(-4));
    hart.run(20);

    machine.space.protect(START, END, Page.READ | Page.WRITE);
    machine.mmu.store(START + 64, 4, 0);
    machine.mmu.store(START, 4, add(A0, 100));
    machine.space.protect(START, END, Page.READ | Page.EXECUTE);
    hart.run(2);

    assertThat(hart.register(A0)).isEqualTo(110);
  }

  @Example
  void movedCodeSeesItsNewAddress() {
    machine.start(START, 0x00000517, jump(-4)); // auipc a0, 0
    hart.run(20);

    machine.space.move(START, BOUNDARY, BOUNDARY);
    hart.jumpTo(BOUNDARY);
    hart.run(20);

    assertThat(hart.register(A0)).isEqualTo(BOUNDARY);
  }

  @Example
  void codeWrittenOnAWrongPathIsForgotten() {
    machine.start(START, add(A0, 1), jump(-4));
    hart.beginSpeculation();
    machine.mmu.store(START, 4, add(A0, 100));
    hart.run(20);

    hart.rollBack();
    hart.run(20);

    assertThat(hart.register(A0)).isEqualTo(10);
  }

  @Example
  void decodedCodeRunsWithoutAllocating() {
    int divide = 0x1a20f053; // fdiv.d f0, f1, f2
    int multiplyAdd = 0x1a20f043; // fmadd.d f0, f1, f2, f3
    int storeBesideCode = 0x00b62023; // sw a1, 0(a2)
    machine.start(BOUNDARY - 6, divide, add(A0, 1), multiplyAdd, storeBesideCode, jump(-16));
    hart.setRegister(A2, START);
    hart.run(100);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    hart.run(500_000);

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    assertThat(hart.register(A0)).isEqualTo(100_020);
  }

  /** Encodes {@code addi register, register, amount}. */
  private static int add(int register, int amount) {
    return amount << 20 | register << 15 | register << 7 | 0x13;
  }

  /** Encodes {@code j}, for an offset of less than 2 KiB. */
  private static int jump(int offset) {
    return (offset & 0x7fe) << 20 | (offset < 0 ? 0x801f_f000 : 0) | 0x6f;
  }

  private static final class Machine {
    final AddressSpace space = new AddressSpace(1 << 20);
    final Mmu mmu = space.newMmu();
    final Hart hart = new Hart(mmu);

    Machine() {
      space.map(START, END, ANY_ACCESS);
    }

    /** Short loops around a page's end, which now and then overwrite themselves. */
    static Machine withRandomCode(long seed) {
      Machine machine = new Machine();
      Random random = new Random(seed);
      long first = BOUNDARY - RANDOM_CODE_BYTES / 2;
      for (long pc = first; pc < first + RANDOM_CODE_BYTES; ) {
        int word = randomInstruction(random);
        machine.mmu.store(pc, 4, word);
        pc += Compressed.is(word) ? 2 : 4;
      }
      machine.hart.jumpTo(first);
      machine.hart.setRegister(A2, first);
      return machine;
    }

    private static int randomInstruction(Random random) {
      int offset = random.nextInt(RANDOM_CODE_BYTES);
      int bitsOfStoreOffset = (offset >> 5) << 25 | (offset & 31) << 7;
      return switch (random.nextInt(10)) {
        case 0 -> 0x00a60023 | bitsOfStoreOffset | random.nextInt(3) << 12; // s? a0, offset(a2)
        case 1 -> 0x00062583 | offset << 20; // lw a1, offset(a2)
        case 2 -> 0x00060067 | offset << 20; // jr offset(a2)
        case 3 -> 0xfeb540e3 | random.nextInt(16) << 8; // blt a0, a1, up to 32 bytes back
        case 4 -> jump(2 * random.nextInt(24) - 16);
        case 5, 6 -> 0x0505; // c.addi a0, 1
        default -> add(A0 + random.nextInt(2), random.nextInt(64));
      };
    }

    void start(long pc, int... words) {
      for (int i = 0; i < words.length; i++) {
        mmu.store(pc + 4L * i, 4, words[i]);
      }
      hart.jumpTo(pc);
    }

    /** Steps until a trap, and returns how often. Setting permissions drops what is decoded. */
    long stepAfresh(int budget) {
      for (int done = 0; done < budget; done++) {
        space.protect(START, END, ANY_ACCESS);
        if (Instruction.kind(hart.step()) == Kind.TRAP) {
          return done;
        }
      }
      return budget;
    }

    List<Long> state() {
      List<Long> state = new ArrayList<>(List.of(hart.pc(), hart.retired()));
      for (int register = 0; register < Register.COUNT; register++) {
        state.add(hart.register(register));
      }
      for (int offset = -RANDOM_CODE_BYTES; offset < RANDOM_CODE_BYTES; offset += Long.BYTES) {
        state.add(mmu.load(BOUNDARY + offset, Long.BYTES));
      }
      return state;
    }
  }
}
