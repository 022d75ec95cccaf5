package dev.corelocal.engine.internal.ordering;

import static com.google.common.truth.Truth.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeerClocksTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 9, 64, 65, 600})
  void eachLaneSeesTheLeastOfTheOtherClocks(int lanes) {
    PublishedClock[] clocks =
        Stream.generate(PublishedClock::new).limit(lanes).toArray(PublishedClock[]::new);
    PeerClocks[] views = PeerClocks.among(clocks);
    SplittableRandom random = new SplittableRandom(lanes);

    for (int step = 0; step < 20 * lanes; step++) {
      PublishedClock moving = clocks[random.nextInt(lanes)];
      moving.publish(moving.clock() + random.nextInt(100));
      int viewer = random.nextInt(lanes);
      long least =
          IntStream.range(0, lanes)
              .filter(lane -> lane != viewer)
              .mapToLong(lane -> clocks[lane].clock())
              .min()
              .orElse(Stamp.NEVER);

      assertThat(views[viewer].earliest()).isEqualTo(least);
    }
  }
}
