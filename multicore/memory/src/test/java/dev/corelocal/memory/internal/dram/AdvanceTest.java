package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.memory.internal.dram.DramRun.Answer;
import dev.corelocal.memory.internal.dram.Traffic.Access;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

/** What a caller that runs ahead of DRAM relies on. */
class AdvanceTest {
  @Property(tries = 60, seed = "3")
  void resultsDoNotDependOnHowOftenTimeAdvances(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, String> keys = Traffic.keys(random);
    long hertz = Traffic.hertz(random);
    List<Access> accesses = Traffic.accesses(random, 600);
    DramRun once = DramRun.of(keys, hertz, accesses);

    DramRun often = new DramRun(keys, hertz);
    long now = 0;
    for (Access access : accesses) {
      while (now < access.cycle() && random.nextInt(4) > 0) {
        now += 1 + random.nextLong(access.cycle() - now);
        often.dram.advanceTo(now);
      }
      now = access.cycle();
      often.submit(access);
      if (random.nextBoolean()) {
        often.dram.advanceTo(now);
      }
    }
    often.finish();

    assertThat(often.answers).isEqualTo(once.answers);
    for (int channel = 0; channel < once.channels.size(); channel++) {
      assertThat(often.channels.get(channel).entries).isEqualTo(once.channels.get(channel).entries);
    }
  }

  @Property(tries = 60, seed = "5")
  void noReadIsToldOrDoneSoonerThanPromised(@ForAll long seed) {
    Random random = new Random(seed);
    long hertz = Traffic.hertz(random);
    DramRun run = new DramRun(Traffic.keys(random), hertz);
    for (Access access : Traffic.accesses(random, 400)) {
      advanceByEvents(run, access.cycle());
      int told = run.answers.size();
      run.submit(access);
      run.dram.advanceTo(access.cycle());
      assertThat(run.answers).hasSize(told);
    }
    advanceByEvents(run, Long.MAX_VALUE - 1);
    run.finish();

    assertThat(run.dram.leastLatencyCycles()).isAtLeast(1);
    for (Answer answer : run.answers) {
      assertThat(answer.latency())
          .isAtLeast(Dram.idleLatencyCycles(run.machine, hertz, answer.row()));
    }
  }

  @Property(tries = 2000, seed = "9")
  void clocksConvertExactly(
      @ForAll @LongRange(min = 1_000_000, max = 100_000_000_000L) long hertz,
      @ForAll boolean isDdr5,
      @ForAll long seed) {
    long dramHertz = isDdr5 ? 2_400_000_000L : 1_600_000_000L;
    long cycles = new Random(seed).nextLong(100_000_000_000_000L);
    long clocks = quotient(cycles, dramHertz, 0, hertz);

    assertThat(new ClockRatio(hertz, dramHertz).floor(cycles)).isEqualTo(clocks);
    assertThat(new ClockRatio(dramHertz, hertz).ceiling(clocks))
        .isEqualTo(quotient(clocks, hertz, dramHertz - 1, dramHertz));
  }

  @Test
  void aRequestInThePastIsRefused() {
    Dram dram = new DramRun(Map.of("memory.model", "ddr4_3200"), 1_000_000_000).dram;
    dram.advanceTo(10);

    assertThrows(IllegalArgumentException.class, () -> dram.write(0, 9));
  }

  /** Stops just before each event, which is the last cycle in which its reads are untold. */
  private static void advanceByEvents(DramRun run, long end) {
    for (long event = run.dram.nextEventCycle(); event <= end; event = run.dram.nextEventCycle()) {
      int told = run.answers.size();
      run.dram.advanceTo(event - 1);
      assertThat(run.answers).hasSize(told);
      run.dram.advanceTo(event);
      for (Answer answer : run.answers.subList(told, run.answers.size())) {
        assertThat(answer.doneCycle()).isGreaterThan(event - 1 + run.dram.leastLatencyCycles());
      }
    }
  }

  private static long quotient(long a, long b, long addend, long divisor) {
    return BigInteger.valueOf(a)
        .multiply(BigInteger.valueOf(b))
        .add(BigInteger.valueOf(addend))
        .divide(BigInteger.valueOf(divisor))
        .longValueExact();
  }
}
