package dev.corelocal.uniproc.spi.config;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.BadInputException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CacheHierarchyTest {
  private static Machine machine(Preset preset, String assignments) {
    return Machine.of(
        preset,
        Pattern.compile(" ")
            .splitAsStream(assignments)
            .collect(toMap(it -> it.split("=", 2)[0], it -> it.split("=", 2)[1])));
  }

  @ParameterizedTest
  @ValueSource(strings = {"l2.private=false", "l3.size=0", "l3.size=0 l3.replacement=lru"})
  void presetsL3GoesWithoutComplaint(String settings) {
    Machine machine = machine(Preset.SERVER, settings);

    assertThat(machine.hasL3()).isFalse();
    assertThat(machine.get(Parameter.L3_SIZE)).isEqualTo(0);
    assertThat(machine.isAtDefault(Parameter.L3_REPLACEMENT)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MODERN | l3.size=8MiB | l3.size is 8MiB, but an L3 needs private L2s; set l2.private=true, or set l3.size=0
          MODERN | l3.replacement=ship | no L3; set l2.private=true and l3.size, such as l3.size=8MiB, or set l3.replacement=lru
          SERVER | l3.size=0 l3.inclusion=exclusive | no L3; set l3.size, such as l3.size=8MiB, or set l3.inclusion=non_inclusive
          SERVER | l2.private=false l3.prefetcher=stride | no L3; set l2.private=true, or set l3.prefetcher=none
          SERVER | l3.size=0 l3.partition=equal | or set l3.partition=none
          SERVER | l3.size=1500 | l3.size (1500) must be a multiple of l3.assoc x l2.line (1024), such as 2KiB
          SERVER | l2.partition=equal | use l3.partition instead, or set l2.private=false
          SERVER | l3.partition=8,8 | l3.partition lists 2 shares, but the chip's cores number 3
          SERVER | l3.partition=8,8,8 | gives out 24 ways, but l3.assoc is 16; lower the shares, or raise l3.assoc
          SERVER | l3.partition=60,60 | more ways than an L3 can have
          SERVER | l3.replacement=ucp l3.assoc=2 | ucp needs a way for each of 3 cores, but l3.assoc is 2
          MODERN | l2.replacement=ucp l2.partition=equal | ucp shares out the ways itself; set l2.partition=none
          """)
  void contradictionIsRefusedWithItsFix(Preset preset, String settings, String message) {
    BadInputException e =
        assertThrows(BadInputException.class, () -> machine(preset, settings).checkSharedBy(3));

    assertThat(e).hasMessageThat().contains(message);
    assertThat(e.keys()).contains(settings.split("=", 2)[0]);
  }

  @Test
  void soloBaselineHasTheWholeL3() {
    Machine machine = machine(Preset.SERVER, "l3.partition=12,4");

    assertThat(machine.l3Ways(2)).isEqualTo(new long[] {0x0fff, 0xf000});
    assertThat(machine.withWholeL2().l3Ways(1)).isEqualTo(new long[] {0xffff});
  }
}
