package dev.corelocal.experiments.spi.slurm;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a job may have of one node.
 *
 * @param mebibytes is 1 on a cluster that does not account for memory
 */
record NodeSize(int cpus, long mebibytes) {
  private static final NodeSize UNKNOWN = new NodeSize(1, 1);

  /** Returns the smallest node of these partitions, or of the cluster, so that a task fits any. */
  static NodeSize ask(Optional<String> partitions) throws IOException, InterruptedException {
    return parse(SlurmCommand.SCONTROL.run(List.of("--oneliner", "show", "nodes")), partitions);
  }

  /** Reads what {@code scontrol --oneliner show nodes} prints. */
  static NodeSize parse(String nodes, Optional<String> partitions) {
    return nodes
        .lines()
        .filter(
            node -> field(node, "Partitions").filter(own -> isAmong(own, partitions)).isPresent())
        .map(NodeSize::of)
        .reduce(
            (one, other) ->
                new NodeSize(
                    Math.min(one.cpus, other.cpus), Math.min(one.mebibytes, other.mebibytes)))
        .orElse(UNKNOWN);
  }

  private static boolean isAmong(String own, Optional<String> wanted) {
    return wanted.isEmpty()
        || !Collections.disjoint(List.of(own.split(",", -1)), List.of(wanted.get().split(",", -1)));
  }

  private static NodeSize of(String node) {
    return new NodeSize(
        number(node, "CPUEfctv").or(() -> number(node, "CPUTot")).orElse(1),
        (long) number(node, "RealMemory").orElse(1) - number(node, "MemSpecLimit").orElse(0));
  }

  private static Optional<Integer> number(String node, String name) {
    return field(node, name).filter(text -> text.matches("\\d{1,9}")).map(Integer::valueOf);
  }

  private static Optional<String> field(String node, String name) {
    Matcher field = Pattern.compile("\\b" + name + "=(\\S+)").matcher(node);
    return field.find() ? Optional.of(field.group(1)) : Optional.empty();
  }
}
