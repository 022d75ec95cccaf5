package dev.corelocal.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class TasksCommandTest {
  /** On two workers it takes 1 + 5 + 3 ms. */
  private static final String DIAMOND =
      """
      task,kernel,reads,writes,after,time
      top,fill,,x,,1ms
      left,scan,x,,,
      right,scan,x,"y[1,2]",,5 MS
      bottom,sum,"y[1,2]",,left,3000us
      """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Outcome tasks(Object... words) {
    List<Object> all = new ArrayList<>(List.of("tasks"));
    all.addAll(List.of(words));
    all.addAll(List.of("--out", out(), "--overwrite"));
    return Cli.run(all.toArray());
  }

  private Outcome simulate(String graph, Object... more) throws IOException {
    return simulate(graph.getBytes(UTF_8), more);
  }

  private Outcome simulate(byte[] graph, Object... more) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "simulate",
                "--workers",
                2,
                "--graph",
                Files.write(folder.resolve("graph.csv"), graph)));
    words.addAll(List.of(more));
    return tasks(words.toArray());
  }

  private JsonNode json(String name) throws IOException {
    return Cli.json(out().resolve(name));
  }

  private double predictedSeconds() throws IOException {
    return json("simulation.json").get("predictedSeconds").asDouble();
  }

  private Document svg(String name) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(out().resolve(name).toFile());
  }

  @Test
  void graphFileGivesItsWorkedOutScheduleInEveryFormat() throws Exception {
    simulate(DIAMOND, "--kernel", "scan=2ms").orFail();

    assertThat(predictedSeconds()).isEqualTo(0.009);
    assertThat(json("simulation.json").get("workSeconds").asDouble()).isEqualTo(0.011);
    assertThat(Files.readAllLines(out().resolve("simulated.txt")))
        .contains("1 1000000 6000000 \"scan\" \"right\"");
    JsonNode last = json("simulated.trace.json").get("traceEvents").get(3);
    assertThat(List.of(last.get("ts").asDouble(), last.get("dur").asDouble()))
        .containsExactly(6000.0, 3000.0)
        .inOrder();
    assertThat(
            Files.readAllLines(out().resolve("graph.dot")).stream()
                .filter(line -> line.contains("->"))
                .toList())
        .containsExactly("  0 -> 1;", "  0 -> 2;", "  1 -> 3;", "  2 -> 3;");
    assertThat(svg("simulated.svg").getElementsByTagName("title").getLength()).isEqualTo(4);
  }

  @Test
  void graphReadsTheSameAsASpreadsheetSavesIt() throws Exception {
    String saved = "My graph;;\r\n\r\nTime;Task;After\r\n1 ms;a;\r\n;;\r\n2e-3 S;b;a";

    simulate(saved.getBytes(UTF_16)).orFail();

    assertThat(predictedSeconds()).isEqualTo(0.003);
  }

  @Test
  void namesStayText() throws Exception {
    simulate("task,kernel,time\n\"<b>&\"\"\\\",<k>,1s\n").orFail();

    assertThat(svg("simulated.svg").getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo("<b>&\"\\");
    assertThat(json("simulated.trace.json").at("/traceEvents/0/name").asText())
        .isEqualTo("<b>&\"\\");
    assertThat(Files.readString(out().resolve("graph.dot"))).contains("label=\"<b>&\\\"\\\\\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "task,after,time/a,b,1s/b,a,1s | graph.csv: the graph has a cycle, in which each task waits for the next: a -> b -> a",
        "task,kernel/a,fft | no model for kernel fft",
        "task,after/a,ghost | graph.csv:2: no task is named ghost",
        "task/a/a | graph.csv:3: task a is also on line 2",
        "task,time/a,5 | graph.csv:2: time must be a time in ns, us, ms or s",
        "task,time/a,1,5ms | graph.csv:2: the row has more cells than the header",
        "task,reads/a,x;y | graph.csv:2: reads has 'x;y'",
        "task,raeds/a,x | graph.csv:1: column 'raeds' is unknown",
        "task/\"a | graph.csv:2: a quote is not closed",
        "# format 2/task/a | graph.csv:1: this version of CoreLocal reads format 1",
        "a,b | graph.csv:1: the file has no tasks"
      })
  void badGraphIsExplained(String lines, String message) throws Exception {
    Outcome outcome = simulate(lines.replace('/', '\n'));

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[kernels.scan]/mean = 3 | m.toml:2: kernels.scan.mean must be a time",
        "[kernels.scan]/mean = \"1s\"/distribution = \"gamma\" | m.toml:1: kernels.scan: a fixed time has no deviation",
        "[kernels.scan]/mean = \"1s\"/distribution = \"cauchy\" | m.toml:3: kernels.scan.distribution must be",
        "scan = \"1s\" | m.toml:1: unknown key scan",
        "format = 2 | m.toml:1: this version of CoreLocal reads format 1"
      })
  void badModelIsExplained(String lines, String message) throws Exception {
    Outcome outcome =
        simulate(
            DIAMOND,
            "--model",
            Files.writeString(folder.resolve("m.toml"), lines.replace('/', '\n')));

    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void validationLeavesAModelThatSimulatesAndTimelinesOnOneScale() throws Exception {
    tasks(
            "validate",
            "--algorithm",
            "qr",
            "--size",
            150,
            "--tile",
            16,
            "--workers",
            2,
            "--rounds",
            1,
            "--scheduler",
            "critical_path")
        .orFail();
    JsonNode validation = json("validation.json");
    double measured = validation.get("measuredSeconds").asDouble();
    double predicted = validation.get("predictedSeconds").asDouble();

    assertThat(validation.get("error").asDouble()).isWithin(1e-6).of(predicted / measured - 1);
    assertThat(validation.get("calibrationSize").asInt()).isEqualTo(80);
    assertThat(validation.get("residual").asDouble()).isLessThan(1e-13);
    assertThat(gridOf("real.svg")).isNotEmpty();
    assertThat(gridOf("real.svg")).isEqualTo(gridOf("simulated.svg"));

    Path model = Files.copy(out().resolve("model.toml"), folder.resolve("saved.toml"));
    tasks("simulate", "--algorithm", "qr", "--size", 160, "--model", model, "--workers", 48)
        .orFail();
    assertThat(json("simulation.json").get("tasks").asInt()).isEqualTo(385);
    assertThat(Files.readString(out().resolve("model.toml"))).isEqualTo(Files.readString(model));
    assertThat(
            tasks("simulate", "--algorithm", "qr", "--size", 160, "--tile", 32, "--model", model)
                .stderr())
        .contains("is for tiles of 16");
  }

  private List<String> gridOf(String name) throws IOException {
    return Files.readAllLines(out().resolve(name)).stream()
        .filter(line -> line.startsWith("<path"))
        .toList();
  }

  /** Writes a model in which each of Cholesky's kernels takes the same time. */
  private Path model(int tile, String time) throws IOException {
    String text =
        "tile = %s\n[kernels]\npotrf = '%s'\ntrsm = '%2$s'\nsyrk = '%2$s'\ngemm = '%2$s'\n";
    return Files.writeString(folder.resolve(tile + ".toml"), text.formatted(tile, time));
  }

  /** One tile takes 8 s. Three in a row are 10 tasks of 1 s, with a critical path of 7. */
  @ParameterizedTest
  @CsvSource({"1, 300, 8", "48, 100, 7"})
  void tuningTradesWorkAgainstParallelism(int workers, int tile, double seconds) throws Exception {
    tasks(
            "tune",
            "--algorithm",
            "cholesky",
            "--size",
            300,
            "--workers",
            workers,
            "--model",
            model(300, "8s"),
            "--model",
            model(100, "1s"))
        .orFail();

    assertThat(json("tuning.json").get("tile").asInt()).isEqualTo(tile);
    assertThat(json("tuning.json").get("predictedSeconds").asDouble()).isEqualTo(seconds);
  }

  @Test
  void kernelOnTheSimulatedCoreTakesWhatARunOfItDoes() throws Exception {
    String workload = "montecarlo 1 2000";
    Cli.run("run", workload, "--set", "core.frequency=1GHz", "--out", folder.resolve("run"))
        .orFail();
    long cycles = Cli.json(folder.resolve("run/stats.json")).at("/cores/0/cycles").asLong();
    tasks("calibrate", "--on-core", "my kernel=" + workload, "--set", "core.frequency=1GHz")
        .orFail();
    Path model = Files.copy(out().resolve("model.toml"), folder.resolve("saved.toml"));

    simulate("task,kernel\na,my kernel\n", "--model", model).orFail();

    assertThat(predictedSeconds()).isWithin(1e-14 * cycles).of(1e-9 * cycles);
  }

  @Test
  void usersSchedulersLoadFromAPlugin() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("FirstOnly.java"),
            """
            import dev.corelocal.studies.tasks.*;
            import java.util.*;

            public class FirstOnly extends ArrayDeque<Task> implements TaskQueue {
              public FirstOnly(TaskGraph graph, int workers) {}
              public void add(Task task, int worker) { add(task); }
              public Optional<Task> poll(int worker) { return Optional.ofNullable(worker == 0 ? poll() : null); }
            }
            """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Cli.run("classpath").stdout().strip(),
                    source.toString()))
        .isEqualTo(0);

    simulate(DIAMOND, "--kernel", "scan=2ms", "--plugin", folder, "--scheduler", "FirstOnly")
        .orFail();
    assertThat(predictedSeconds()).isEqualTo(0.011);
    simulate(
            DIAMOND,
            "--kernel",
            "scan=2ms",
            "--scheduler",
            "java.util.concurrent.ScheduledThreadPoolExecutor")
        .orFail();
    assertThat(predictedSeconds()).isEqualTo(0.009);
    assertThat(simulate(DIAMOND, "--scheduler", "fifo").stderr())
        .contains("--scheduler must be central_queue");
  }
}
