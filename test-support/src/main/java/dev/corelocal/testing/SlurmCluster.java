package dev.corelocal.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A real Slurm of one node. It has its own network, so it meets no other cluster, and its own
 * process tree, so its daemons and jobs all end with it, or with this JVM. One thread uses it.
 */
public final class SlurmCluster implements AutoCloseable {
  private static final List<String> CLIENTS = List.of("sbatch", "scancel", "scontrol", "squeue");
  private static final int START_SECONDS = 60;

  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmUser=%2$s
      SlurmdUser=%2$s
      AuthType=auth/none
      CredType=cred/none
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU_Memory
      DefMemPerCPU=1024
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      SlurmdParameters=config_overrides
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
      PartitionName=main Nodes=node Default=YES
      PartitionName=other Nodes=node
      %3$s
      """;

  /** Slurm's look-ups need an address besides the loopback's own. It runs until its input ends. */
  private static final String DAEMONS =
      """
      set -e
      "$1" link set lo up
      "$1" address add 127.0.0.2/8 dev lo
      "$2" -D &
      "$3" -D -N node &
      echo started
      read -r line
      """;

  private final Path folder;
  private final Process daemons;

  private SlurmCluster(Path folder, Process daemons) {
    this.folder = folder;
    this.daemons = daemons;
  }

  /** Starts one in an empty folder with a plain name, with more lines for its slurm.conf. */
  public static SlurmCluster start(Path folder, String... settings)
      throws IOException, InterruptedException {
    String user = System.getProperty("user.name");
    boolean isRoot = user.equals("root");
    Path configuration = folder.resolve("slurm.conf");
    Files.writeString(
        configuration, CONFIGURATION.formatted(folder, user, String.join("\n", settings)));
    Files.createDirectory(folder.resolve("state"));
    Files.createDirectory(folder.resolve("spool"));
    Files.createDirectory(folder.resolve("bin"));
    List<Object> unshare =
        List.of(
            Tools.require("unshare"),
            isRoot ? "-npf" : "-cnpf",
            "--keep-caps",
            "--mount-proc",
            "--kill-child");
    List<Path> programs = Stream.of("ip", "slurmctld", "slurmd").map(Tools::require).toList();
    List<Path> clients = CLIENTS.stream().map(Tools::require).toList();
    Path nsenter = Tools.require("nsenter");
    Tools.assume(Command.of(unshare, "true").run().status() == 0, "unshare is not permitted");

    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.of(unshare, List.of("sh", "-c", DAEMONS, "sh"), programs)
                .flatMap(List::stream)
                .map(Object::toString)
                .toList());
    builder.environment().put("SLURM_CONF", configuration.toString());
    builder.redirectErrorStream(true).redirectOutput(folder.resolve("daemons.log").toFile());
    SlurmCluster cluster = new SlurmCluster(folder, builder.start());
    try {
      for (Path client : clients) {
        cluster.wrap(client, nsenter + (isRoot ? "" : " --user --preserve-credentials"));
      }
      cluster.awaitNode();
      return cluster;
    } catch (Throwable e) {
      cluster.close();
      throw e;
    }
  }

  /** Puts a script in {@link #bin} that runs a command of Slurm's inside the cluster's network. */
  private void wrap(Path client, String nsenter) throws IOException {
    Path script = bin().resolve(String.valueOf(client.getFileName()));
    Files.writeString(
        script,
        "#!/bin/sh\nSLURM_CONF=%s/slurm.conf exec %s --net --target %s %s \"$@\"\n"
            .formatted(folder, nsenter, daemons.pid(), client));
    Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private void awaitNode() throws IOException, InterruptedException {
    Path log = folder.resolve("daemons.log");
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(START_SECONDS);
    // Until it has said so, the namespace may not exist, and a client would use the host's network.
    while (Files.readAllLines(log).stream().noneMatch("started"::equals)
        || !run("scontrol", "show", "node").stdout().contains("State=IDLE")) {
      if (!daemons.isAlive() || System.nanoTime() > deadline) {
        throw new AssertionError("Slurm did not start:\n" + Files.readString(log));
      }
      Thread.sleep(100);
    }
  }

  /** Returns the folder that belongs first on the {@code PATH} of whatever uses this cluster. */
  public Path bin() {
    return folder.resolve("bin");
  }

  /** Runs {@code sbatch}, {@code scancel}, {@code scontrol} or {@code squeue}. */
  public Outcome run(String client, Object... arguments) {
    return Command.of(bin().resolve(client), List.of(arguments)).run();
  }

  @Override
  public void close() throws IOException {
    try {
      daemons.getOutputStream().close();
      daemons.onExit().completeOnTimeout(daemons, START_SECONDS, TimeUnit.SECONDS).join();
    } finally {
      daemons.destroyForcibly();
    }
  }
}
