package dev.corelocal.uniproc.internal.policies;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.internal.Machines;
import dev.corelocal.uniproc.policy.Access;
import dev.corelocal.uniproc.policy.ReplacementPolicy;
import dev.corelocal.uniproc.spi.cache.L2Answer;
import dev.corelocal.uniproc.spi.cache.L2Cache;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.config.UserPolicies;
import dev.corelocal.uniproc.spi.tags.CacheAccess;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two duels, against sections 4.3 and 4.5 of the RRIP paper. */
class SetDuelingTest {
  private static final int SETS = 2048;

  private static Drrip started(Drrip policy, int sets, int cores) {
    policy.start(sets, 16, cores);
    return policy;
  }

  /** Misses in a set so many times, and returns how many of the lines are predicted distant. */
  private static long distantOf(int misses, Drrip policy, int set, int core) {
    Access read = new CacheAccess(Access.Kind.READ, core, set, 0);
    return IntStream.range(0, misses)
        .filter(unused -> policy.predictOnMiss(set, read) == policy.distantInterval())
        .count();
  }

  /** Returns the sets in which a core inserts bimodally before any duel has a winner. */
  private static List<Integer> bimodalLeaders(int sets, int cores, int core) {
    return IntStream.range(0, sets)
        .filter(set -> distantOf(1, started(Drrip.threadAware(), sets, cores), set, core) == 1)
        .boxed()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"2048, 4, 32", "256, 4, 32", "256, 16, 8", "64, 32, 1"})
  void eachCoreHasLeadersOfItsOwn(int sets, int cores, int leadersEach) {
    Set<Integer> all = new HashSet<>();
    for (int core = 0; core < cores; core++) {
      List<Integer> leaders = bimodalLeaders(sets, cores, core);
      assertThat(leaders).hasSize(leadersEach);
      all.addAll(leaders);
    }

    assertThat(all).hasSize(cores * leadersEach);
  }

  /** Set 0 is a static leader, set 1 a bimodal one, and set 40 a follower. */
  @Test
  void oneSelectorOfTenBitsCountsAndSteersEveryCore() {
    Drrip policy = started(Drrip.global(), SETS, 3);

    assertThat(distantOf(5000, policy, 0, 1)).isEqualTo(0);
    distantOf(511, policy, 1, 2);
    assertThat(distantOf(64, policy, 40, 0)).isEqualTo(62);
    distantOf(1, policy, 1, 2);
    assertThat(distantOf(64, policy, 40, 0)).isEqualTo(0);
  }

  /** Sets 0 and 2 are static leaders of cores 0 and 1. */
  @Test
  void neighboursMissesSteerTheLeadersOwnerAlone() {
    Drrip policy = started(Drrip.threadAware(), SETS, 2);

    distantOf(100, policy, 0, 1);

    assertThat(distantOf(64, policy, 40, 0)).isEqualTo(62);
    assertThat(distantOf(64, policy, 40, 1)).isEqualTo(0);
  }

  @Test
  void coreFollowsItsOwnWinnerInANeighboursLeaders() {
    Drrip policy = started(Drrip.threadAware(), SETS, 2);

    distantOf(100, policy, 0, 0);

    assertThat(distantOf(64, policy, 2, 0)).isEqualTo(62);
    assertThat(distantOf(64, policy, 3, 1)).isEqualTo(62);
    assertThat(distantOf(64, policy, 1, 1)).isEqualTo(0);
  }

  @Property(tries = 20, seed = "1")
  void globalDuelTreatsAllCoresAsTheOneCoreOfAThreadAwareOne(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int sets = 1 + random.nextInt(600);
    L2Cache shared = cache("drrip", sets, 5);
    L2Cache alone = cache("ta_drrip", sets, 1);
    for (int access = 0; access < 10_000; access++) {
      long address = 64L * random.nextInt(6 * sets);
      assertThat(shared.read(random.nextInt(5), address, 0, access))
          .isEqualTo(alone.read(0, address, 0, access));
    }
  }

  private static L2Cache cache(String policy, int sets, int cores) {
    return L2Cache.of(
        Machines.modern("l2.replacement=" + policy, "l2.assoc=4", "l2.size=" + 256 * sets), cores);
  }

  /** A user's class with a built-in name. It always evicts from the first way. */
  public static final class TaDrrip implements ReplacementPolicy {
    @Override
    public void start(int sets, int ways, int cores) {}

    @Override
    public void hit(int set, int way, Access access) {}

    @Override
    public void fill(int set, int way, Access access) {}

    @Override
    public int victim(int set, long candidates, Access access) {
      return 0;
    }
  }

  @Test
  void usersClassKeepsTheNameOfTheThreadAwareDuel() throws Exception {
    Map<String, String> settings =
        Map.of("l2.replacement", "ta_drrip", "l2.size", "128", "l2.assoc", "2");
    UserPolicies policies = UserPolicies.NONE.with(List.of(TaDrrip.class));
    L2Cache cache = L2Cache.of(Machine.of(Preset.MODERN, settings, policies), 1);

    // RRIP would keep line 0, which has been read again.
    IntStream.of(0, 0, 1, 2).forEach(line -> cache.read(0, 64L * line, 0, 0));

    assertThat(L2Answer.missed(cache.read(0, 0, 0, 0))).isTrue();
  }
}
