package dev.corelocal.uniproc.spi.config;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.Policy;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.Prefetcher;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyKeysTest {
  /** Has a built-in policy's name, and reads a key that it has not declared. */
  public static class BestOffset implements Prefetcher {
    @Override
    public void configure(PolicyContext context) {
      context.get(PolicyKey.flag("eager", true, ""));
    }

    @Override
    public void observe(Access read, boolean hit, LongConsumer prefetch) {}
  }

  public static final class Twice extends BestOffset {
    @Override
    public List<PolicyKey<?>> keys() {
      return List.of(PolicyKey.flag("eager", true, ""), PolicyKey.text("eager", "", ""));
    }
  }

  public static final class Size extends BestOffset {
    @Override
    public List<PolicyKey<?>> keys() {
      return List.of(PolicyKey.flag("eager", true, ""));
    }
  }

  public static final class BadDefault extends BestOffset {
    @Override
    public List<PolicyKey<?>> keys() {
      return List.of(PolicyKey.number("share", 2, 0, 0.5, ""));
    }
  }

  @ParameterizedTest
  @CsvSource({"4096, 4096", "50_000, 50000", "5M, 5000000", "2.5k, 2500", "5e6, 5000000", "-3, -3"})
  void wholeNumberIsWrittenAsTheMachinesAre(String text, int value) {
    assertThat(PolicyKey.integer("n", 0, -9, 1 << 30, "").parse("n", text)).isEqualTo(value);
  }

  @Test
  void numberKeepsItsDefaultExactly() {
    PolicyKey<Double> key = PolicyKey.number("share", 1.0 / 3, 0, 1.0 / 3, "");

    assertThat(key.parse("share", key.defaultText())).isEqualTo(1.0 / 3);
    assertThat(PolicyKey.number("share", 0.1, 0, 100, "").defaultText()).isEqualTo("0.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          l2.ship.counter_bits | 8 | l2.ship.counter_bits must be a whole number from 1 to 7, not '8'
          l2.ship.counter_bits | 2.5 | l2.ship.counter_bits must be a whole number from 1 to 7, not '2.5'
          l2.ship.counter_bits | 1e999 | l2.ship.counter_bits must be a whole number from 1 to 7, not '1e999'
          l3.ship.signature | path | l3.ship.signature must be pc or memory, not 'path'
          l2.ship.counter_bit | 2 | unknown key l2.ship.counter_bit; did you mean l2.ship.counter_bits?
          """)
  void errorNamesTheKeyAndTheFix(String key, String value, String message) {
    BadInputException e =
        assertThrows(BadInputException.class, () -> Machine.of(Preset.MODERN, Map.of(key, value)));

    assertThat(e).hasMessageThat().isEqualTo(message);
    assertThat(e.keys()).contains(key);
  }

  @Test
  void machinesDifferByAPolicysKey() {
    Machine ship = Machines.modern("l2.replacement=ship");

    assertThat(Machines.modern("l2.replacement=ship", "l2.ship.bits=2")).isEqualTo(ship);
    assertThat(Machines.modern("l2.replacement=ship", "l2.ship.bits=3")).isNotEqualTo(ship);
  }

  @Test
  void badDeclarationIsRefusedWhenTheClassIsLoaded() {
    assertThat(refusalOf(Twice.class)).contains("has two keys named eager");
    assertThat(refusalOf(Size.class)).contains("is named 'size', which cannot be part of its keys");
    assertThat(refusalOf(BadDefault.class)).contains("default of share must be 0 to 0.5, not 2");
  }

  private static String refusalOf(Class<? extends Policy> type) {
    return assertThrows(BadInputException.class, () -> UserPolicies.NONE.with(List.of(type)))
        .toString();
  }

  @Test
  void usersClassTakesOverANameWithoutItsKeys() {
    UserPolicies policies = UserPolicies.NONE.with(List.of(BestOffset.class));
    Machine machine = Machine.of(Preset.MODERN, Map.of("l2.prefetcher", "best_offset"), policies);

    assertThat(policies.declaredKeys().stream().map(DeclaredKey::policy))
        .doesNotContain("best_offset");
    assertThat(
            assertThrows(
                PolicyException.class,
                () -> machine.newPolicy(Parameter.L2_PREFETCHER, Prefetcher.class)))
        .hasMessageThat()
        .endsWith("$BestOffset) failed: it reads the key eager; list that in keys()");
  }
}
