package dev.corelocal.uniproc.internal.pipeline;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UnitBacklogTest {
  private static final int WORD = 1;
  private static final int POOL = 3;
  private static final long CYCLE = 10;

  private final UnitBacklog backlog = new UnitBacklog(128);

  @BeforeEach
  void refuseSlotsZeroOneAndThree() {
    backlog.refuse(WORD, 0b1111, POOL, CYCLE);
    backlog.refuse(WORD, 0b1110, POOL, CYCLE);
    backlog.refuse(WORD, 0b1000, POOL, CYCLE);
  }

  @Test
  void slotsRefusedACycleAgoAreRefusedTogether() {
    assertThat(backlog.refuse(WORD, 0b11110, POOL, CYCLE + 1)).isEqualTo(0b01010);
  }

  @Test
  void slotThatLeftIsForgotten() {
    backlog.refuse(WORD, 0b0011, POOL, CYCLE + 1);

    assertThat(backlog.refuse(WORD, 0b1011, POOL, CYCLE + 2)).isEqualTo(0b0011);
  }

  @Test
  void nothingIsKnownAfterACycleWithoutARefusal() {
    assertThat(backlog.refuse(WORD, 0b1111, POOL, CYCLE + 2)).isEqualTo(0b0001);
  }

  @Test
  void otherPoolsAndWordsAreApart() {
    assertThat(backlog.refuse(WORD, 0b1111, POOL + 1, CYCLE + 1)).isEqualTo(0b0001);
    assertThat(backlog.refuse(WORD - 1, 0b1111, POOL, CYCLE + 1)).isEqualTo(0b0001);
  }
}
