package dev.corelocal.studies.tasks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.plugin.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskGraphTest {
  private final TaskGraph.Builder graph = TaskGraph.builder();

  private List<String> predecessorsOf(int id) {
    return graph.build().tasks().get(id).predecessors().stream().map(Task::name).toList();
  }

  @Test
  void derivesTheThreeHazardsAndLetsReadersShare() {
    graph.submit("k").named("write").writing("x");
    graph.submit("k").named("read1").reading("x");
    graph.submit("k").named("read2").reading("x");
    graph.submit("k").named("update").updating("x");
    graph.submit("k").named("overwrite").writing("x");
    graph.submit("k").named("other").updating("y");

    assertThat(predecessorsOf(1)).containsExactly("write");
    assertThat(predecessorsOf(2)).containsExactly("write");
    assertThat(predecessorsOf(3)).containsExactly("write", "read1", "read2");
    assertThat(predecessorsOf(4)).containsExactly("update");
    assertThat(predecessorsOf(5)).isEmpty();
  }

  @Test
  void cycleIsNamedWithoutTheTasksThatOnlyWaitForIt() {
    graph.submit("k").named("tail").after("b");
    graph.submit("k").named("a").writing("x").after("c");
    graph.submit("k").named("b").reading("x");
    graph.submit("k").named("c").after("b");

    assertThat(assertThrows(InputException.class, graph::build))
        .hasMessageThat()
        .contains(": b -> a -> c -> b;");
  }

  @Test
  void taskThatWaitsForItselfIsACycle() {
    graph.submit("k").named("a").after("a");

    assertThat(assertThrows(InputException.class, graph::build))
        .hasMessageThat()
        .contains("a -> a");
  }

  @Test
  void unknownNameIsRefused() {
    graph.submit("k").after("ghost");

    assertThat(assertThrows(InputException.class, graph::build))
        .hasMessageThat()
        .contains("k#0 comes after ghost");
  }
}
