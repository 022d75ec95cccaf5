package dev.corelocal.memory.internal.dram;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.memory.internal.dram.Traffic.Access;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A DRAM, with a record of its commands and its answers. */
final class DramRun {
  /** The answer to a read, which is numbered among the reads. */
  record Answer(int number, Access access, long doneCycle, RowOutcome row) {
    long latency() {
      return doneCycle - access.cycle();
    }
  }

  final Machine machine;
  final Dram dram;
  final List<CommandRecorder> channels = new ArrayList<>();

  /** In the order in which they were told. */
  final List<Answer> answers = new ArrayList<>();

  private int reads;

  DramRun(Map<String, String> keys, long hertz) {
    machine = Machine.of(Preset.MODERN, keys);
    dram =
        new Dram(
            machine,
            hertz,
            channel -> {
              channels.add(new CommandRecorder());
              return channels.get(channel);
            });
  }

  /** Makes all the requests, and only then advances. */
  static DramRun of(Map<String, String> keys, long hertz, List<Access> accesses) {
    DramRun run = new DramRun(keys, hertz);
    accesses.forEach(run::submit);
    run.finish();
    return run;
  }

  void submit(Access access) {
    if (access.isWrite()) {
      dram.write(access.address(), access.cycle());
    } else {
      int number = reads++;
      dram.read(
          access.address(),
          (done, row) -> answers.add(new Answer(number, access, done, row)),
          access.cycle());
    }
  }

  void finish() {
    dram.advanceTo(Long.MAX_VALUE);
    assertThat(answers.size()).isEqualTo(reads);
  }

  List<Answer> inRequestOrder() {
    return answers.stream().sorted(Comparator.comparingInt(Answer::number)).toList();
  }

  long lastDoneCycle() {
    return answers.stream().mapToLong(Answer::doneCycle).max().orElseThrow();
  }
}
