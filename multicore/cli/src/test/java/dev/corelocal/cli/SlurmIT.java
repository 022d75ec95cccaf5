package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import dev.corelocal.testing.Campaign;
import dev.corelocal.testing.Command;
import dev.corelocal.testing.Outcome;
import dev.corelocal.testing.RiscV;
import dev.corelocal.testing.SlurmCluster;
import dev.corelocal.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Campaign
class SlurmIT {
  /** Each of its 24 points, and each of their 12 baselines, is a job. */
  private static final String STUDY =
      """
      [vary]
      "run.instructions" = ["2k", "5k", "30k"]
      [[mix]]
      name = "=crash $(now)"
      workloads = ["./crash", "sort"]
      [[mix]]
      workloads = ["sort", "sort", "sort"]
      [[draw]]
      pool = ["sort", "graph", "search"]
      size = 2
      count = 6
      seed = 1
      repeats = true
      [slurm]
      memory = "600MiB"
      jobs_per_task = 8
      """;

  private static final String SMALL =
      """
      run.instructions = "2k"
      [vary]
      "l2.latency" = [11, 12, 13, 14]
      [[mix]]
      workloads = ["sort"]
      """;

  private static final String ONE_JOB = "run.instructions = '2k'\n[[mix]]\nworkloads = ['sort']\n";

  private static final String HOLD = "--sbatch-option=--hold";

  private static SlurmCluster slurm;

  /** While this file exists, each task that has run stays COMPLETING. */
  private static Path epilogGate;

  private final Map<String, String> environment = new HashMap<>(Map.of("SQUEUE_PARTITION", "none"));

  @TempDir Path parent;
  private Path folder;
  private Path out;
  private String path;

  @BeforeAll
  static void startSlurm(@TempDir Path home) throws Exception {
    epilogGate = home.resolve("gate");
    Path epilog =
        script(home.resolve("epilog"), "while [ -e %s ]; do sleep 0.1; done".formatted(epilogGate));
    slurm = SlurmCluster.start(home, "MaxArraySize=3", "KillWait=0", "Epilog=" + epilog);
  }

  @AfterAll
  static void stopSlurm() throws Exception {
    if (slurm != null) {
      slurm.close();
    }
  }

  @BeforeEach
  void useAwkwardNames() throws Exception {
    folder = Files.createDirectory(parent.resolve("=it's \"100%a\" $(touch x) `y`"));
    out = folder.resolve("=out %j");
    path = slurm.bin() + ":" + System.getenv("PATH");
  }

  @AfterEach
  void emptyTheQueue() throws Exception {
    Files.deleteIfExists(epilogGate);
    slurm.run("scancel", "--user=" + System.getProperty("user.name")).orFail();
  }

  private Outcome corelocal(Object... words) {
    Command command = Cli.launcher(words).in(folder).env("PATH", path);
    environment.forEach(command::env);
    return command.env("CORELOCAL_JAVA_OPTS", "-XX:TieredStopAtLevel=1").run();
  }

  private Outcome submit(String plan, String... options) throws Exception {
    Files.writeString(folder.resolve("plan.toml"), plan);
    List<Object> words =
        List.of("sweep", "plan.toml", "--backend", "slurm", "--out", out.getFileName());
    return corelocal(Stream.concat(words.stream(), Stream.of(options)).toArray());
  }

  private static List<String> queue(String format) {
    return slurm.run("squeue", "-hr", "--format=" + format).orFail().stdout().lines().toList();
  }

  private List<Path> logs() throws Exception {
    try (Stream<Path> files = Files.walk(out.resolve("slurm"))) {
      return files.filter(file -> file.toString().endsWith(".log")).toList();
    }
  }

  private static void awaitQueue(String... states) throws Exception {
    while (!queue("%T").equals(List.of(states))) {
      Thread.sleep(50);
    }
  }

  private static Path script(Path file, String lines) throws Exception {
    Files.writeString(file, "#!/bin/sh\n" + lines + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** Has a script stand in for a command. It reaches the real one as {@code $real}. */
  private Path intercept(String command, String lines) throws Exception {
    Path bin = Files.createDirectories(parent.resolve("bin"));
    path = bin + ":" + path;
    return script(
        bin.resolve(command), "real=%s\n%s".formatted(slurm.bin().resolve(command), lines));
  }

  /** Submits one task, which runs a shell command before its own script. Returns its id. */
  private String submitStartingWith(String command) throws Exception {
    Path sbatch =
        intercept(
            "sbatch",
            "for last; do :; done; sed -i '2i %s' \"$last\"; exec $real \"$@\"".formatted(command));
    String printed = submit(ONE_JOB, "--no-wait").orFail().stdout();
    Files.delete(sbatch);
    return printed.replaceAll("(?s).*as Slurm job (\\d+),.*", "$1_0");
  }

  private Path onlyJob() throws Exception {
    return Iterables.getOnlyElement(MoreFiles.listFiles(out.resolve("jobs")));
  }

  @Test
  void aJobWithASampleAsksForCpusAndMemoryAndGivesTheLocalResults() throws Exception {
    HandMadeSample.write(folder.resolve("sort.sample"), "sort", 0, 1, 1, 2);
    String plan = ONE_JOB + "[[mix]]\nworkloads = ['sort.sample']\n";

    assertThat(submit(plan).orFail().stdout()).contains("Jobs with samples ask for 2 CPUs and ");
    corelocal("sweep", "plan.toml", "--out", "local").orFail();

    StringBuilder logs = new StringBuilder();
    for (Path log : logs()) {
      logs.append(Files.readString(log));
    }
    assertThat(logs.toString()).contains("--host-threads 1");
    assertThat(logs.toString()).containsMatch("--host-threads 2 -Xmx2\\d\\dm");
    assertThat(Files.readString(out.resolve("results.csv")))
        .isEqualTo(Files.readString(folder.resolve("local/results.csv")));
  }

  @Test
  void aCancelledSweepResumesToTheLocalResultsWithOnePointFailing() throws Exception {
    String source = "int main() { for (volatile int i = 0; i < 2000; i++); __builtin_trap(); }";
    RiscV.compile(Files.writeString(folder.resolve("crash.c"), source), folder);

    submit(STUDY, "--no-wait", HOLD).orFail();
    assertThat(queue("%K")).containsExactly("0", "1", "2", "0", "1");
    assertThat(corelocal("sweep", "cancel", out).stdout()).contains("Cancelled 5 Slurm tasks");
    assertThat(queue("%i")).isEmpty();
    assertThat(corelocal("sweep", "status", out).stdout()).contains("0 failed, 24 pending");
    Outcome resumed = submit(STUDY);
    Outcome local = corelocal("sweep", "plan.toml", "--out", "local");

    assertThat(resumed.stdout()).contains("24 points: 23 finished, 1 failed, 0 pending");
    assertThat(resumed.stderr()).contains("mix =crash $(now)) failed");
    assertThat(List.of(resumed.status(), local.status())).containsExactly(1, 1);
    assertThat(Files.readString(out.resolve("results.csv")))
        .isEqualTo(Files.readString(folder.resolve("local/results.csv")));
    assertThat(logs()).hasSize(5);
    assertThat(Files.readString(logs().get(0))).contains("--host-threads 1 -Xmx352m");
    assertThat(Files.readString(logs().get(0).resolveSibling("job.sh")))
        .contains("'-XX:+UseCondCardMark'");
    assertThat(submit(STUDY, "--no-wait", HOLD).stdout()).contains("Submitted 2 jobs");
  }

  @Test
  void aChangedLibraryHasJustItsPointSubmittedAgain() throws Exception {
    OwnSysroot sysroot = new OwnSysroot(folder.resolve("libraries"), 1);
    sysroot.compileProgram(folder);
    String plan =
        """
        core.model = 'fixed_cpi'
        mix = [{workloads = ['./ask']}, {workloads = ['montecarlo 1 200']}]
        slurm.jobs_per_task = 2
        """;
    submit(plan, "--sysroot=libraries").orFail();

    sysroot.setAnswer(2);

    assertThat(submit(plan, "--sysroot=libraries", "--no-wait", HOLD).stdout())
        .contains("Submitted 1 job");
  }

  @Test
  void aChangedInputHasJustItsPointSubmittedAgain() throws Exception {
    Inspector.compileGuest(folder);
    String plan = "mix = [{workloads = ['./inspect read']}, {workloads = ['./inspect list .']}]";
    Files.writeString(folder.resolve("default"), "old");
    submit(plan, "--jobs-per-task=2").orFail();

    Files.writeString(folder.resolve("default"), "new");

    assertThat(submit(plan, "--no-wait", HOLD).stdout()).contains("Submitted 1 job ");
  }

  @Test
  void aCommandKilledInTheMiddleOfSbatchResumesWithNoTaskTwice() throws Exception {
    String usualPath = path;
    intercept("sbatch", "kill -9 $PPID; sleep 4; exec $real \"$@\"");
    assertThat(submit(SMALL, HOLD).status()).isEqualTo(128 + 9);
    path = usualPath;

    Outcome resumed = submit(SMALL, "--no-wait", HOLD).orFail();

    assertThat(resumed.stdout()).contains("Slurm still has 3 tasks");
    assertThat(resumed.stdout()).contains("Submitted 1 job ");
    assertThat(queue("%i")).hasSize(4);
  }

  @Test
  void aTaskThatSlurmKillsIsReportedAndSparesTheRest() throws Exception {
    submit(SMALL, "--no-wait", HOLD, "--jobs-per-task=2").orFail();
    List<String> tasks = queue("%i");
    slurm.run("scancel", tasks.get(0)).orFail();

    String status = corelocal("sweep", "status", out).orFail().stdout();
    slurm.run("scontrol", "release", tasks.get(1)).orFail();
    Outcome resumed = submit(SMALL, "--jobs-per-task=2").orFail();

    assertThat(status).containsMatch("failed: Slurm task " + tasks.get(0) + " .*/0\\.log");
    assertThat(status).contains("2 failed, 2 pending");
    assertThat(status).contains("Slurm has 1 task: 1 queued (JobHeldUser)");
    assertThat(resumed.stdout()).contains("Submitted 2 jobs");
    assertThat(resumed.stdout()).contains("4 finished");
  }

  @Test
  void eachSettingReachesSlurmAndFlagsOverrideThePlan() throws Exception {
    String table =
        """
        [slurm]
        partition = "other"
        account = "lab"
        time = 90
        memory = "1G"
        cpus = 2
        jobs_per_task = 2
        max_running = 1
        options = ["--hold", "--comment=it's $(text)"]
        """;

    submit(SMALL + table, "--no-wait", "--memory", "2GiB").orFail();

    String task = "other lab 1:30:00 2G 2 it's $(text)";
    assertThat(queue("%P %a %l %m %c %k")).containsExactly(task, task);
    assertThat(slurm.run("scontrol", "show", "job").stdout()).contains("ArrayTaskThrottle=1");
  }

  @Test
  void aRefusalIsExplainedAndLosesNothing() throws Exception {
    Outcome refused = submit(SMALL, "--partition", "none");
    submit(SMALL, "--no-wait", HOLD).orFail();

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("with 4 jobs still to submit");
    assertThat(refused.stderr()).contains("invalid partition specified: none");
    assertThat(queue("%i")).hasSize(4);
  }

  @Test
  void theUsersVariablesGiveDefaultsAndHideNoTask() throws Exception {
    environment.putAll(
        Map.of(
            "SBATCH_CLUSTERS", "elsewhere",
            "SLURM_CLUSTERS", "elsewhere",
            "SBATCH_WAIT", "1",
            "SBATCH_JOB_NAME", "mine",
            "SBATCH_PARTITION", "other",
            "SBATCH_MEM_PER_CPU", "300M",
            "SQUEUE_STATES", "RUNNING",
            "SCANCEL_STATE", "RUNNING"));

    Outcome submitted = submit(ONE_JOB, "--no-wait", HOLD, "--memory=1GiB").orFail();

    assertThat(submitted.stdout()).contains("SBATCH_CLUSTERS is ignored");
    assertThat(queue("%P %m")).containsExactly("other 1G");
    assertThat(corelocal("sweep", "cancel", out).stdout()).contains("Cancelled 1 Slurm task");
    assertThat(queue("%i")).isEmpty();
  }

  @Test
  void aTaskTakesNothingFromTheAllocationThatSubmitsIt() throws Exception {
    intercept("scontrol", "echo MaxArraySize = 0");
    environment.putAll(
        Map.of(
            "SLURM_MEM_PER_NODE", "64000",
            "SLURM_CPUS_PER_TASK", "16",
            "SLURM_ARRAY_TASK_ID", "7",
            "SBATCH_INPUT", "missing"));

    submit(ONE_JOB).orFail();

    // Four fifths of what 160 MiB leave of the cluster's DefMemPerCPU, 1024.
    assertThat(Files.readString(Iterables.getOnlyElement(logs())))
        .contains("--host-threads 1 -Xmx691m");
  }

  @Test
  void aCompletingTaskKeepsItsJobUntilItHasEnded() throws Exception {
    Files.createFile(epilogGate);
    String task = submitStartingWith("exec sleep 600");
    awaitQueue("RUNNING");
    slurm.run("scancel", task).orFail();
    awaitQueue("COMPLETING");

    Outcome meanwhile = submit(ONE_JOB, "--no-wait").orFail();
    assertThat(meanwhile.stdout()).doesNotContain("Submitted");
    assertThat(meanwhile.stdout()).contains("run the sweep again when it is gone");

    // The task fails its job and ends only once the next command has begun to follow it.
    intercept(
        "squeue",
        """
        echo >>%1$s/calls
        [ $(wc -l <%1$s/calls) != 3 ] || { echo killed >"$JOB/failure.txt"; rm %2$s; }
        exec $real "$@"
        """
            .formatted(parent, epilogGate));
    environment.put("JOB", onlyJob().toString());
    Outcome resumed = submit(ONE_JOB).orFail();
    assertThat(resumed.stdout()).containsMatch("(?s)Slurm still has 1 task.*Submitted 1 job");
    assertThat(resumed.stdout()).contains("1 finished, 0 failed");
  }

  @Test
  void aPointThatSlurmQueuesAgainIsPendingAndIsNotSubmittedTwice() throws Exception {
    String task = submitStartingWith("exit 3");
    awaitQueue();
    assertThat(corelocal("sweep", "status", out).stdout()).contains("1 failed, 0 pending");

    slurm.run("scontrol", "requeuehold", "State=SpecialExit", task).orFail();

    String status = corelocal("sweep", "status", out).stdout();
    assertThat(status).contains("0 failed, 1 pending");
    assertThat(status).contains("Slurm has 1 task: 1 special_exit");
    assertThat(submit(ONE_JOB, "--no-wait").orFail().stdout()).doesNotContain("Submitted");
  }

  @Test
  void aFailureWrittenWhileTheSweepResumesIsGoneWhenItsJobIsQueued() throws Exception {
    submit(ONE_JOB, "--no-wait", HOLD).orFail();
    slurm.run("scancel", queue("%i").get(0)).orFail();
    intercept("squeue", "echo killed >\"$JOB/failure.txt\"; exec $real \"$@\"");
    environment.put("JOB", onlyJob().toString());

    Outcome resumed = submit(ONE_JOB, "--no-wait", HOLD);

    assertThat(resumed.stdout()).contains("Submitted 1 job");
    assertThat(Files.exists(onlyJob().resolve("failure.txt"))).isFalse();
    assertThat(resumed.status()).isEqualTo(0);
  }

  @Test
  void aMissingSbatchIsNamed() throws Exception {
    Path plan = Files.writeString(folder.resolve("plan.toml"), SMALL);
    Path jar = Cli.root().resolve("multicore/cli/target/corelocal.jar");

    Outcome outcome =
        Command.of(Tools.jdk("java"), "-jar", jar, "sweep", plan, "--backend=slurm", "--out", out)
            .env("PATH", parent)
            .run();

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.stderr()).contains("sbatch is not on the PATH");
  }
}
