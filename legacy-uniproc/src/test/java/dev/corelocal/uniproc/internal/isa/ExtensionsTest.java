package dev.corelocal.uniproc.internal.isa;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.corelocal.uniproc.internal.isa.encoding.Encoding;
import dev.corelocal.uniproc.internal.isa.encoding.Encodings;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionsTest {
  private static final String MARCH = "rv64gqv_zbc_zkn_zks_zicbom_zicboz_zawrs";

  @Test
  void isaStringIsInLinuxsOrder() {
    assertThat(Extensions.isaString())
        .isEqualTo(
            "rv64imafdc_zicntr_zicond_zicsr_zifencei_zihintntl_zihintpause_zaamo_zalrsc"
                + "_zfa_zfh_zfhmin_zca_zcb_zcd_zba_zbb_zbs");
  }

  /** The numbers are what LLVM 19 assembles, where binutils 2.40 lacks the extension. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vector instruction | vsetvli a0, a1, e8; vadd.vv v1, v2, v3; vfmv.f.s fa0, v1
          vector instruction | vle8.v v1, (a0); vse16.v v1, (a0); vlse32.v v1, (a0), a1; vs1r.v v1, (a0)
          vector CSR         | csrr a0, vlenb; csrr a0, vl; csrwi vxrm, 1; csrw vstart, a0; csrr a0, vcsr
          (Q)                | flq fa0, (a0); fadd.q fa0, fa0, fa0; fnmadd.q f0, f0, f0, f0; fcvt.d.q f0, f0
          Zbc                | clmul a0, a1, a2; clmulh a0, a1, a2; clmulr a0, a1, a2
          Zbkb               | pack a0, a1, a2; packh a0, a1, a2; packw a0, a1, a2; brev8 a0, a1
          Zbkx               | xperm4 a0, a1, a2; xperm8 a0, a1, a2
          Zkn                | aes64es a0, a1, a2; aes64dsm a0, a1, a2; aes64ks2 a0, a1, a2; aes64im a0, a1
          Zkn                | aes64ks1i a0, a1, 3; sha256sig0 a0, a1; sha512sig1 a0, a1
          Zks                | sm3p0 a0, a1; sm3p1 a0, a1; sm4ed a0, a1, a2, 3; sm4ks a0, a1, a2, 1
          Zicbom             | cbo.clean (a0); cbo.flush (a0); cbo.inval (a0)
          Zicboz             | cbo.zero (a0)
          Zawrs              | wrs.nto; wrs.sto
          Zacas              | .4byte 0x28b6252f, 0x2ec7452f
          Zabha              | .4byte 0x00b6052f, 0x08b6152f
          Zimop              | .4byte 0xcdf5c573, 0xcec5c573
          Zcmop              | .4byte 0x6081, 0x6781
          Zfbfmin            | .4byte 0x4485f553, 0x4065f553
          vendor             | .insn r CUSTOM_0, 1, 0, a0, a1, a2
          """)
  void instructionOfAMissingExtensionIsNamedWithTheWayToAvoidIt(
      String name, String source, @TempDir Path folder) throws Exception {
    ByteBuffer code =
        ByteBuffer.wrap(MachineCode.assemble(folder, MARCH, source)).order(LITTLE_ENDIAN);

    do {
      int word = code.getInt();
      String explanation = Extensions.explainIllegal(word).orElse("");
      assertWithMessage(Integer.toHexString(word)).that(explanation).contains(name);
      assertThat(explanation).contains("-march=rv64gc");
    } while (code.hasRemaining());
  }

  @Test
  void nothingElseIsBlamedOnAMissingExtension() {
    assertThat(Extensions.explainIllegal(0)).isEmpty();
    assertThat(Extensions.explainIllegal(0xc000_1073L)).isEmpty(); // unimp
    for (Encoding encoding : Encodings.ALL) {
      // Zbb has one case of Zbkb's packw, under this name.
      if (!encoding.mnemonic().equals("zext.h")) {
        assertWithMessage(encoding.mnemonic())
            .that(Extensions.explainIllegal(encoding.match()))
            .isEmpty();
      }
    }
  }
}
