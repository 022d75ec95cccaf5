package dev.corelocal.translator.internal.dispatch;

import dev.corelocal.translator.internal.bytecode.CompiledRegion;
import dev.corelocal.translator.internal.bytecode.RegionCompiler;
import dev.corelocal.translator.internal.region.Region;

/**
 * A region with its code. Immutable.
 *
 * @param longestPath the budget that it needs to be entered
 */
record Translation(Region region, CompiledRegion code, boolean countsExecutions, int longestPath) {
  static Translation of(Region region, RegionCompiler.Options options) {
    CompiledRegion code = RegionCompiler.compile(region, options);
    return new Translation(region, code, options.countsExecutions(), region.longestPath());
  }
}
