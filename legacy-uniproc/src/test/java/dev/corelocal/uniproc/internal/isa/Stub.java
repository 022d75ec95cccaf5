package dev.corelocal.uniproc.internal.isa;

import java.util.List;

/**
 * One instruction, wrapped for {@code instructions.c} to call. The operands are in a1 to a3 and in
 * fa1 to fa3, a0 and fa0 start as the first, and a4 points into scratch memory. What a0, fa0 and
 * fcsr hold afterwards is compared.
 *
 * @param type of the operands: x, h, s or d
 * @param rounds whether to try every dynamic rounding mode
 * @param substitute code with the same effect, for a QEMU that lacks the subject or gets it wrong
 */
record Stub(
    String before,
    String subject,
    String after,
    char type,
    int operands,
    boolean rounds,
    String substitute) {
  private static final String CODE =
      """
      .text
      .option norvc
      stub%1$s:
        mv t6, a0; mv t5, sp
        ld a1, 0(t6); ld a2, 8(t6); ld a3, 16(t6); ld t0, 24(t6); ld a4, 32(t6); mv a0, a1
        fld fa0, 0(t6); fld fa1, 0(t6); fld fa2, 8(t6); fld fa3, 16(t6)
        fscsr t0
        %2$s
        %9$s
      .option %3$s
      subject%1$s:
        %4$s
      .option norvc
      done%1$s:
        %5$s
        fscsr t0, zero
        sd a0, 40(t6); fsd fa0, 48(t6); sd t0, 56(t6)
        mv sp, t5; ret
      .data
        .dword stub%1$s, subject%1$s, '%6$s', %7$s, %8$s
      """;

  private static final String DETOUR = "lw t0, substitutes; beqz t0, subject%1$s; %2$s; j done%1$s";

  Stub(String before, String subject, String after, char type, int operands, boolean rounds) {
    this(before, subject, after, type, operands, rounds, "");
  }

  Stub withSubstitute(String code) {
    return new Stub(before, subject, after, type, operands, rounds, code);
  }

  static Stub integer(String before, String subject, String after, int operands) {
    return new Stub(before, subject, after, 'x', operands, false);
  }

  static String assembly(List<Stub> stubs) {
    var text =
        new StringBuilder(".option norelax\n.data\n.balign 8\n.globl stubs, stubs_end\nstubs:\n");
    for (int i = 0; i < stubs.size(); i++) {
      text.append(stubs.get(i).assembly(i));
    }
    return text.append("stubs_end:\n").toString();
  }

  private String assembly(int index) {
    String option = subject.startsWith("c.") ? "rvc" : "norvc";
    String detour = substitute.isEmpty() ? "" : DETOUR.formatted(index, substitute);
    return CODE.formatted(
        index, before, option, subject, after, type, operands, rounds ? 1 : 0, detour);
  }
}
