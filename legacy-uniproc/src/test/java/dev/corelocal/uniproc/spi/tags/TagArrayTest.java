package dev.corelocal.uniproc.spi.tags;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.PolicyContext;
import dev.corelocal.uniproc.policy.PolicyKey;
import dev.corelocal.uniproc.policy.Prefetcher;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.PolicyException;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import dev.corelocal.uniproc.spi.stats.Counters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The calls that the caches make to a user's policy. */
class TagArrayTest {
  private static final TagArray.Victims IGNORED = (line, state, cause) -> {};

  /** Reports each call as a counter, whose value is its cycle. It bypasses line 9. */
  public static final class Spy implements ReplacementPolicy, Prefetcher {
    private static final PolicyKey<Integer> WAYS = PolicyKey.integer("ways", 2, 0, 255, "A mask");
    private static final PolicyKey<Integer> PERIOD = PolicyKey.integer("period", 100, -1, 100, "");
    private static final PolicyKey<String> COUNTER = PolicyKey.text("counter", "", "Adds one");

    private final List<Map.Entry<String, Long>> calls = new ArrayList<>();

    @SuppressWarnings("NullAway.Init") // configure() comes first.
    private PolicyContext context;

    private void note(String call) {
      calls.add(Map.entry(call, context.cycle()));
    }

    @Override
    public List<PolicyKey<?>> keys() {
      return List.of(WAYS, PERIOD, COUNTER);
    }

    @Override
    public void configure(PolicyContext context) {
      this.context = context;
      note(context.get(COUNTER) + context.level());
    }

    @Override
    public void reportCounters(ObjLongConsumer<String> counters) {
      calls.forEach(call -> counters.accept(call.getKey(), call.getValue()));
    }

    @Override
    public long periodCycles() {
      return context.get(PERIOD);
    }

    @Override
    public void endPeriod(long cycle) {
      note("period" + cycle);
    }

    @Override
    public void start(int sets, int ways, int cores) {}

    @Override
    public void hit(int set, int way, Access access) {
      note("hit" + access.line());
    }

    @Override
    public void missed(int set, Access access) {
      note("missed" + access.line());
    }

    @Override
    public boolean bypasses(int set, Access access) {
      return access.line() == 9;
    }

    @Override
    public long waysToFill(int set, long allowed, Access access) {
      return context.get(WAYS);
    }

    @Override
    public int victim(int set, long candidates, Access access) {
      return Long.numberOfTrailingZeros(candidates);
    }

    @Override
    public void evicted(int set, int way, long line, Access cause) {
      note("evicted" + line + "For" + cause.line());
    }

    @Override
    public void fill(int set, int way, Access access) {
      note("fill" + access.line() + "In" + way);
    }

    @Override
    public void invalidated(int set, int way, long line) {
      note("invalidated" + line);
    }

    @Override
    public void observe(Access read, boolean hit, LongConsumer prefetch) {
      note((hit ? "hit" : "missed") + read.line());
      prefetch.accept(read.line() + 1);
      prefetch.accept(-1);
    }

    @Override
    public void prefetchUsed(Access read) {
      note("used" + read.line());
    }

    @Override
    public void lineArrived(Access access) {
      note("arrived" + access.line());
    }
  }

  /** Returns a machine whose caches have one set of two ways. */
  private static Machine machine(Level level, String... assignments) {
    Map<String, String> settings = new HashMap<>();
    settings.put("l2.private", Boolean.toString(level == Level.L3));
    settings.put(level.size().key(), "128");
    settings.put(level.assoc().key(), "2");
    for (String assignment : assignments) {
      settings.put(level.key() + "." + assignment.split("=", 2)[0], assignment.split("=", 2)[1]);
    }
    return Machine.of(Preset.MODERN, settings, UserPolicies.NONE.with(List.of(Spy.class)));
  }

  private static Access read(long line) {
    return new CacheAccess(Access.Kind.READ, 0, line, 0);
  }

  private static String calls(Counters counters, String prefix) {
    return counters.asMap().toString().replace(prefix, "");
  }

  @ParameterizedTest
  @EnumSource
  void replacementPolicyLearnsOfEachEventInOrder(Level level) {
    TagArray tags = new TagArray(machine(level, "replacement=spy"), level, 1);
    List<Long> victim = new ArrayList<>();
    tags.advanceTo(99);
    tags.lookUp(read(5));
    tags.fill(read(5), 55, true, IGNORED);
    tags.advanceTo(250);
    tags.lookUp(read(5));
    assertThat(tags.fill(read(9), 0, true, IGNORED)).isEqualTo(TagArray.ABSENT);
    tags.fill(read(9), 0, false, (line, state, cause) -> victim.addAll(List.of(line, state)));
    tags.invalidate(tags.peek(9));
    Counters counters = new Counters();
    tags.report(counters);

    assertThat(victim).containsExactly(5L, 55L).inOrder();
    assertThat(tags.lines()).isEmpty();
    assertThat(calls(counters, level.key() + ".replacement."))
        .isEqualTo(
            "{%s=0, missed5=99, fill5In1=99, period100=100, period200=200, hit5=250,"
                    .formatted(level.key())
                + " evicted5For9=250, fill9In1=250, invalidated9=250}");
  }

  /**
   * A miss takes 16 + 150 cycles, and the prefetch follows 64 / 16 cycles behind on the channel.
   */
  @Test
  void prefetcherLearnsOfArrivalsAndFirstUsesInOrderOfTime() {
    L2Cache cache = L2Cache.of(machine(Level.L2, "prefetcher=spy"), 1);
    long arrival = L2Answer.arrivalCycle(cache.read(0, 5 * 64, 0, 10));
    cache.read(0, 6 * 64, 0, 250);
    Counters counters = new Counters();
    cache.report(counters);

    assertThat(arrival).isAtLeast(10 + 16 + 150);
    assertThat(calls(counters, "l2.prefetcher."))
        .isEqualTo(
            "{l2=0, missed5=10, period100=100, arrived5=%s, arrived6=%s, period200=200, used6=250, hit6=250}"
                .formatted(arrival, arrival + 4));
  }

  @Test
  void bypassedWriteBackTakesTheMemoryChannel() {
    Machine machine = machine(Level.L2, "replacement=spy");
    L2Cache busy = L2Cache.of(machine, 1);
    busy.writeBack(0, 9 * 64, 0);

    assertThat(L2Answer.arrivalCycle(busy.read(0, 0, 0, 0)))
        .isEqualTo(L2Answer.arrivalCycle(L2Cache.of(machine, 1).read(0, 0, 0, 0)) + 64 / 16);
    assertThat(L2Answer.missed(busy.read(0, 9 * 64, 0, 0))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spy.ways=0 | waysToFill() chose no way, but must choose one or more of ways 0 to 1
          spy.ways=5 | waysToFill() chose ways {0, 2}
          spy.period=-1 | periodCycles() returned -1
          spy.counter=a. | it has a counter named 'a.l3'
          """)
  void breachOfTheContractNamesThePolicy(String setting, String message) {
    PolicyException e =
        assertThrows(
            PolicyException.class,
            () -> {
              TagArray tags =
                  new TagArray(machine(Level.L3, "replacement=spy", setting), Level.L3, 1);
              tags.fill(read(1), 0, true, IGNORED);
              tags.report(new Counters());
            });

    assertThat(e).hasMessageThat().startsWith("l3.replacement = spy (");
    assertThat(e).hasMessageThat().contains(message);
  }

  /** Each set is used often enough for its byte of a clock to run out many times. */
  @Property(tries = 30, seed = "1")
  void lruEvictsAsAListInOrderOfUseDoes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int ways = 1 + random.nextInt(64);
    TagArray tags =
        new TagArray(Machines.modern("l2.assoc=" + ways, "l2.size=" + 64 * ways), Level.L2, 1);
    List<Long> expected = new ArrayList<>();
    for (int step = 0; step < 3000; step++) {
      Long line = random.nextLong(ways + 3L);
      int place = tags.lookUp(read(line));
      assertThat(place != TagArray.ABSENT).isEqualTo(expected.remove(line));
      if (place == TagArray.ABSENT) {
        tags.fill(
            read(line),
            0,
            true,
            (victim, state, cause) -> assertThat(victim).isEqualTo(expected.remove(0)));
      } else if (random.nextInt(30) == 0) {
        tags.invalidate(place);
        continue;
      }
      expected.add(line);
    }
  }
}
