package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.memory.AddressSpace;
import dev.corelocal.uniproc.internal.memory.Mmu;
import dev.corelocal.uniproc.spi.memory.Page;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code starts with sp in the guarded stack, another stack in a0, and the distance to it in a1. */
class StackGuardTest {
  /** The code crosses into a second page. */
  private static final long CODE = 0x1_0000 + Page.BYTES - 4;

  private static final long OTHER_STACK = 0x100_0000;
  private static final long FLOOR = 0x200_0000;
  private static final long START = 0x280_0000;
  private static final long TOP = 0x300_0000;

  @TempDir Path folder;

  private Hart runToTrap(String source) throws Exception {
    byte[] code = MachineCode.assemble(folder, "rv64gc", source + "; ebreak");
    AddressSpace space = new AddressSpace(1 << 20);
    space.map(Page.floor(CODE), CODE + 4 + Page.BYTES, Page.READ | Page.WRITE | Page.EXECUTE);
    Mmu mmu = space.newMmu();
    for (int i = 0; i < code.length; i++) {
      mmu.store(CODE + i, 1, code[i]);
    }
    Hart hart = new Hart(mmu);
    hart.guardStack(FLOOR, TOP);
    hart.setRegister(Register.SP, START);
    hart.setRegister(Register.A0, OTHER_STACK);
    hart.setRegister(Register.A1, START - OTHER_STACK);
    hart.jumpTo(CODE);
    hart.run(100);
    return hart;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sub sp, sp, a1",
        "neg t0, a1; add sp, sp, t0",
        "neg t0, a1; add sp, t0, sp",
        "sub a0, sp, a1; mv sp, a0",
        "mv a2, sp; sub a1, a2, a1; andi a1, a1, -64; li a3, 123456; addi sp, a1, 0"
      })
  void frameThatPassesOverTheGapTrapsAndChangesNothing(String code) throws Exception {
    Hart hart = runToTrap(code);

    assertThat(hart.pendingTrap().cause()).isEqualTo(Trap.Cause.STACK_OVERFLOW);
    assertThat(hart.pendingTrap().value()).isEqualTo(OTHER_STACK);
    assertThat(hart.register(Register.SP)).isEqualTo(START);
  }

  @Test
  void frameLargerThanTheAddressSpaceTraps() throws Exception {
    Hart hart = runToTrap("slli a1, a1, 30; sub sp, sp, a1");

    assertThat(hart.pendingTrap().cause()).isEqualTo(Trap.Cause.STACK_OVERFLOW);
  }

  @Test
  void frameThatEndsInTheGapIsLeftToFaultOnItsFirstAccess() throws Exception {
    Hart hart = runToTrap("li a1, %s; sub sp, sp, a1".formatted(START - FLOOR));

    assertThat(hart.register(Register.SP)).isEqualTo(FLOOR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mv sp, a0",
        "mv a4, sp; mv sp, a0",
        "lla t0, 1f; sd a0, 64(t0); 1: mv a0, sp; ld a0, 64(t0); mv sp, a0",
        "lla t0, 1f; sd a0, 64(t0); 1: ld sp, 64(t0)",
        "sub a2, a0, a1; add sp, a2, a1",
        "mv s1, sp; sub t0, sp, s1; add t0, t0, a0; mv sp, t0",
        "mv s1, sp; mv sp, a0; mv s2, sp; mv sp, s1; mv sp, s2",
        "addi sp, a0, 64; li a1, 64; sub sp, sp, a1"
      })
  void switchToAnotherStackGoesAhead(String code) throws Exception {
    Hart hart = runToTrap(code);

    assertThat(hart.pendingTrap().cause()).isEqualTo(Trap.Cause.BREAKPOINT);
    assertThat(hart.register(Register.SP)).isEqualTo(OTHER_STACK);
  }
}
