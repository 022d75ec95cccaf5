package dev.corelocal.engine.internal.messages;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.internal.ordering.Stamp;
import org.junit.jupiter.api.Test;

class ShardsTest {
  private static final RequestHandler FAILING =
      (core, time, request) -> {
        throw new IllegalStateException("at " + time);
      };

  @Test
  void theEarliestFailureIsToldWhicheverShardFailedFirstOnTheHost() {
    Sharding sharding =
        new Sharding(() -> new RequestHandler[] {FAILING, FAILING}, request -> (int) request);
    Shards shards = new Shards(sharding, 1);
    Shard.Request later = shards.add(Stamp.of(7, 0), 0);
    shards.add(Stamp.of(3, 0), 1);
    later.shard.serveUpTo(Stamp.of(9, 0));

    shards.serveAllUpTo(Stamp.of(2, 0));
    Throwable told = assertThrows(Throwable.class, () -> shards.serveAllUpTo(Stamp.of(9, 0)));

    assertThat(told).hasMessageThat().isEqualTo("at 3");
    assertThat(later.isServed()).isFalse();
  }
}
