package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.isa.encoding.Encoding;
import dev.corelocal.uniproc.internal.isa.encoding.Encodings;
import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HartTest {
  private static final long START = 0x1_0000;
  private static final int WRITTEN_BYTES = 2 * Page.BYTES;
  private static final int MAPPED_BYTES = 3 * Page.BYTES;

  @Property(tries = 200, seed = "1")
  void wrongPathsLeaveNoTrace(@ForAll long seed) {
    Machine plain = new Machine(seed);
    Machine speculating = new Machine(seed);
    Random wrongPaths = new Random(~seed);

    for (int round = 0; round < 10; round++) {
      speculating.hart.beginSpeculation();
      speculating.wander(wrongPaths.nextLong(), 1000);
      speculating.hart.rollBack();
      assertThat(speculating.wander(seed + round, 100)).isEqualTo(plain.wander(seed + round, 100));
      assertThat(speculating.state()).isEqualTo(plain.state());
    }
  }

  @Example
  void wrongPathNeitherTakesNorDropsAReservation() {
    int reserve = 0x100535af; // lr.d a1, (a0)
    int storeIfReserved = 0x18b5362f; // sc.d a2, a1, (a0)
    Machine machine = new Machine(1);
    machine.hart.setRegister(Register.A0, START + 64);

    machine.speculate(reserve);
    machine.describe(storeIfReserved);
    assertThat(machine.hart.register(Register.A2)).isEqualTo(1);
    machine.describe(reserve);
    machine.speculate(storeIfReserved);
    machine.describe(storeIfReserved);
    assertThat(machine.hart.register(Register.A2)).isEqualTo(0);
  }

  @Example
  void trapChangesNothing() {
    Machine machine = new Machine(1);
    machine.hart.setRegister(Register.A0, START + MAPPED_BYTES - 3);
    machine.place(0x00b53023); // sd a1, 0(a0), across the end of the mapping
    machine.mmu.store(START + MAPPED_BYTES - 8, 8, -1);
    List<Long> before = machine.state();

    assertThat(Instruction.kind(machine.hart.step())).isEqualTo(Kind.TRAP);
    assertThat(machine.state()).isEqualTo(before);
  }

  @Example
  void stepDescribesWhatItExecuted() {
    Machine machine = new Machine(1);
    machine.hart.setRegister(Register.A0, START + 100);
    machine.hart.setFcsr(0);

    // Kind, destination, three sources, length, access size.
    assertThat(machine.describe(0x00b52427)) // fsw fa1, 8(a0)
        .containsExactly(Kind.STORE, Instruction.NO_DESTINATION, 10, 43, 0, 4, 4)
        .inOrder();
    assertThat(machine.hart.accessAddress()).isEqualTo(START + 108);
    assertThat(machine.describe(0x610c)) // c.ld a1, 0(a0)
        .containsExactly(Kind.LOAD, 11, 10, 0, 0, 2, 8)
        .inOrder();
    assertThat(machine.describe(0x1a20f043)) // fmadd.d f0, f1, f2, f3
        .containsExactly(Kind.FP_MULTIPLY, 32, 33, 34, 35, 4, 0)
        .inOrder();
    assertThat(machine.describe(0x8082)) // ret
        .containsExactly(Kind.JUMP_INDIRECT, Instruction.NO_DESTINATION, 1, 0, 0, 2, 0)
        .inOrder();
  }

  /** Random instructions that load from, store to and jump into themselves. */
  private static final class Machine {
    final AddressSpace space = new AddressSpace(1 << 20);
    final Mmu mmu = space.newMmu();
    final Hart hart = new Hart(mmu);

    Machine(long seed) {
      Random random = new Random(seed);
      space.map(START, START + MAPPED_BYTES, Page.READ | Page.WRITE | Page.EXECUTE);
      for (int offset = 0; offset < WRITTEN_BYTES; offset += 4) {
        Encoding encoding = Encodings.ALL.get(random.nextInt(Encodings.ALL.size()));
        mmu.store(START + offset, 4, encoding.match() | (random.nextInt() & ~encoding.mask()));
      }
    }

    /** Steps on, starting afresh somewhere else after each trap. Returns the instructions. */
    List<Long> wander(long seed, int steps) {
      Random random = new Random(seed);
      List<Long> trace = new ArrayList<>();
      while (trace.size() < steps) {
        long instruction = hart.step();
        trace.add(instruction);
        if (Instruction.kind(instruction) == Kind.TRAP) {
          hart.jumpTo(START + 4L * random.nextInt(WRITTEN_BYTES / 4));
          for (int register = 1; register < 32; register++) {
            hart.setRegister(register, START + 4L * random.nextInt(MAPPED_BYTES / 4));
          }
        }
      }
      return trace;
    }

    List<Long> state() {
      List<Long> state =
          new ArrayList<>(
              List.of(hart.pc(), hart.retired(), (long) hart.fcsr(), space.residentBytes()));
      for (int register = 0; register < Register.COUNT; register++) {
        state.add(hart.register(register));
      }
      for (int offset = 0; offset < MAPPED_BYTES; offset += 8) {
        state.add(mmu.load(START + offset, 8));
      }
      return state;
    }

    void place(int word) {
      mmu.store(START, 4, word);
      hart.jumpTo(START);
    }

    void speculate(int word) {
      hart.beginSpeculation();
      describe(word);
      hart.rollBack();
    }

    List<Integer> describe(int word) {
      place(word);
      long instruction = hart.step();
      return List.of(
          Instruction.kind(instruction),
          Instruction.destination(instruction),
          Instruction.source1(instruction),
          Instruction.source2(instruction),
          Instruction.source3(instruction),
          Instruction.lengthBytes(instruction),
          Instruction.accessBytes(instruction));
    }
  }
}
