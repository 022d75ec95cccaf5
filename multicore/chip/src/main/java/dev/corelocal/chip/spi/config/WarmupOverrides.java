package dev.corelocal.chip.spi.config;

import java.util.OptionalLong;

/**
 * The warm-ups that a user has set, in instructions. A sample has its own for any that is absent,
 * so here 0 is not the same as nothing.
 */
public record WarmupOverrides(OptionalLong functional, OptionalLong detailed) {
  public static final WarmupOverrides NONE =
      new WarmupOverrides(OptionalLong.empty(), OptionalLong.empty());

  static WarmupOverrides of(RunValues run) {
    return new WarmupOverrides(given(run, RunKey.FUNCTIONAL_WARMUP), given(run, RunKey.WARMUP));
  }

  private static OptionalLong given(RunValues run, RunKey key) {
    long length = run.number(key, -1);
    return length < 0 ? OptionalLong.empty() : OptionalLong.of(length);
  }
}
