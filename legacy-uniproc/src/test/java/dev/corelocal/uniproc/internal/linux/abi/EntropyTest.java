package dev.corelocal.uniproc.internal.linux.abi;

import static com.google.common.truth.Truth.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EntropyTest {
  @Test
  void bytesAreThoseOfTheJdksGeneratorWithSeedOne() {
    Entropy entropy = new Entropy();
    Random reference = new Random(1);

    for (int count = 0; count < 40; count++) {
      byte[] expected = new byte[count];
      reference.nextBytes(expected);
      assertThat(entropy.next(count)).isEqualTo(expected);
    }
  }
}
