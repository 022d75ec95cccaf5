package dev.corelocal.uniproc.spi.cache;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class LruTableTest {
  @Property(tries = 200, seed = "4")
  void keyHitsWhileFewerThanWaysOthersOfItsSetCameAfterIt(
      @ForAll @IntRange(min = 1, max = 6) int sets,
      @ForAll @IntRange(min = 1, max = 5) int ways,
      @ForAll List<@LongRange(max = 40) Long> keys) {
    LruTable table = new LruTable(sets * ways, ways);
    Map<Long, List<Long>> newestFirstBySet = new HashMap<>();

    for (Long key : keys) {
      List<Long> recent = newestFirstBySet.computeIfAbsent(key % sets, set -> new ArrayList<>());
      int distance = recent.indexOf(key);
      int place = table.find(key);

      assertThat(place != LruTable.ABSENT).isEqualTo(distance >= 0 && distance < ways);
      if (place != LruTable.ABSENT) {
        assertThat(table.value(place)).isEqualTo(key + 100);
      } else {
        if (recent.size() >= ways) {
          assertThat(table.key(table.victim(key))).isEqualTo(recent.get(ways - 1));
        }
        table.insert(key, key + 100);
      }
      recent.remove(key);
      recent.add(0, key);
    }
  }

  @Test
  void setIsTheKeysRemainderForAnyNumberOfSets() {
    SplittableRandom random = new SplittableRandom(1);
    for (int sets : new int[] {1, 3, 5, 48, 3072, 65_535}) {
      LruTable table = new LruTable(sets, 1);
      for (int i = 0; i < 2000; i++) {
        long key = random.nextLong() >>> random.nextInt(1, Long.SIZE);
        assertThat(table.victim(key) / 2).isEqualTo((int) (key % sets));
      }
    }
  }
}
