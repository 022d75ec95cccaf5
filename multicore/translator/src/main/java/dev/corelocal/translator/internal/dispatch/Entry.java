package dev.corelocal.translator.internal.dispatch;

import static java.util.Objects.requireNonNull;

import dev.corelocal.translator.internal.bytecode.CompiledRegion;
import dev.corelocal.translator.internal.region.Block;
import dev.corelocal.translator.internal.region.Profile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one process knows of an address at which its execution has arrived. */
final class Entry {
  /** A version that no code has. */
  static final long NEVER = -1;

  final long pc;
  Block block;
  Profile profile = new Profile();

  /** The version of the process's code for which the block has been checked. */
  long blockVersion;

  /** The number of executions at which it is translated. */
  int threshold;

  @Nullable Translation translation;

  // The translation's parts, one load nearer.
  @Nullable CompiledRegion code;
  int longestPath;

  /** The version of the process's code for which the translation has been checked. */
  long codeVersion = NEVER;

  /** The instructions that the interpreter has executed from here, since they were collected. */
  long interpreted;

  /** The same for the completions of each of the translation's nodes. */
  long[] executions = {};

  Entry(Block block, long version, int threshold) {
    this.block = block;
    this.threshold = threshold;
    pc = block.pc();
    blockVersion = version;
  }

  void use(Translation found, long version) {
    translation = found;
    code = found.code();
    longestPath = found.longestPath();
    codeVersion = version;
    executions = new long[found.countsExecutions() ? found.region().nodes().size() : 0];
  }

  void dropTranslation() {
    translation = null;
    code = null;
    codeVersion = NEVER;
    executions = new long[0];
  }

  /** Adds what has been executed from here to the counts of basic blocks, and starts afresh. */
  void collectInto(Map<Long, Long> counts) {
    if (interpreted > 0) {
      counts.merge(block.basicBlock(), interpreted, Long::sum);
      interpreted = 0;
    }
    for (int node = 0; node < executions.length; node++) {
      if (executions[node] > 0) {
        Block executed = requireNonNull(translation).region().nodes().get(node).block();
        counts.merge(executed.basicBlock(), executions[node] * executed.length(), Long::sum);
        executions[node] = 0;
      }
    }
  }
}
