package dev.corelocal.processor.internal.marking;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.Shared;
import dev.corelocal.processor.spi.marks.Mark;
import dev.corelocal.processor.spi.marks.MarkRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

class MarkerTest {
  /** Only its declarations matter. */
  abstract static class Cache {
    static long ticks;
    static int[] tags = {};
    @Shared static int banks;
    long cycle;
    int create;
    long[] next = {};

    Cache() {}

    Cache(int ways) {}

    static int[] tags() {
      return tags;
    }

    static String create() {
      return "";
    }

    int create(int ways) {
      return ways;
    }

    void fill(long address) {}

    void fill(Map.Entry<String, List<Long>> line, int... ways) {}

    boolean fill(String name) {
      return name.isEmpty();
    }
  }

  private final ClassNode type = new ClassNode();

  private Marker apply(Mark mark, String pattern) throws IOException {
    new ClassReader(Cache.class.getName()).accept(type, ClassReader.SKIP_CODE);
    type.name = "sim/Cache";
    Marker marker = new Marker(List.of(MarkRule.ofOption(mark, pattern)));
    marker.mark(type);
    return marker;
  }

  private List<String> membersWith(Mark mark) {
    List<String> members = new ArrayList<>();
    type.fields.stream()
        .filter(field -> has(field.invisibleAnnotations, mark))
        .forEach(field -> members.add(field.name));
    type.methods.stream()
        .filter(method -> has(method.invisibleAnnotations, mark))
        .forEach(method -> members.add(method.name + method.desc.replaceAll("L[\\w/]*/|;", "")));
    return members;
  }

  private static boolean has(@Nullable List<AnnotationNode> annotations, Mark mark) {
    return annotations != null
        && annotations.stream()
            .anyMatch(node -> node.desc.endsWith(mark.toString().substring(1) + ";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SHARED          | **                          | ticks tags banks
          SHARED          | sim.Cache                   | ticks tags banks
          SHARED          | sim.Cache.tags              | tags banks
          SHARED          | sim.Cache.tags()            | banks tags()[I
          SHARED          | sim.Cache.create            | banks create()String
          SHARED          | **.cr*(..)                  | banks create()String
          SHARED          | sim.Cache.*(..)             | banks tags()[I create()String
          SHARED          | sim.Cache.<init>(int)       | banks <init>(I)V
          SHARED          | sim.Cache.next              | banks next
          CORE_CLOCK      | **                          | ticks tags
          CORE_CLOCK      | sim.Cache.cycle             | cycle
          CORE_CALLBACK   | sim.Cache.fill              | fill(J)V fill(Map$Entry[I)V
          CORE_CALLBACK   | sim.Cache.*                 | fill(J)V fill(Map$Entry[I)V
          CORE_CALLBACK   | sim.Cache.fill(String)      | fill(String)Z
          SHARED_RESOURCE | sim.Cache.fill              | fill(J)V fill(Map$Entry[I)V fill(String)Z
          SHARED_RESOURCE | sim.Cache.fill(long)        | fill(J)V
          SHARED_RESOURCE | sim.Cache.<init>(int)       | <init>(I)V
          SHARED_RESOURCE | sim.Cache.<init>()          | <init>()V
          SHARED_RESOURCE | **.fill(Entry,int[])        | fill(Map$Entry[I)V
          SHARED_RESOURCE | **.fill(java.util.Map.Entry<String, List<Long>>, int...) | fill(Map$Entry[I)V
          """)
  void patternSelectsMembers(Mark mark, String pattern, String members) throws IOException {
    assertThat(apply(mark, pattern).unmatchedRules()).isEmpty();
    assertThat(String.join(" ", membersWith(mark))).isEqualTo(members);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          CORE_CLOCK      | **.cycle             | did you mean 'sim.Cache.cycle'?
          SHARED          | **.create            | did you mean 'sim.Cache.create()'?
          CORE_CALLBACK   | sim.Cache            | name the method too
          CORE_CALLBACK   | sim.Cache.fil        | did you mean 'sim.Cache.fill'?
          SHARED_RESOURCE | sim.Cache.<init>(nt) | 'sim.Cache.<init>()' or 'sim.Cache.<init>(int)'?
          """)
  void patternThatMarksNothingGetsAFix(Mark mark, String pattern, String fix) throws IOException {
    assertThat(apply(mark, pattern).unmatchedRules().get(0).describe("sim.jar")).contains(fix);
  }

  @Test
  void callbackGetsItsLatency() throws IOException {
    apply(Mark.CORE_CALLBACK, "12=sim.Cache.fill(long)");

    assertThat(
            type.methods.stream()
                .filter(method -> method.desc.equals("(J)V"))
                .map(method -> method.invisibleAnnotations.get(0).values))
        .containsExactly(List.of("latency", 12));
  }

  @Test
  void fullNameOverrulesTheFieldsOwnAnnotation() throws IOException {
    apply(Mark.CORE_LOCAL, "sim.Cache.banks");

    assertThat(membersWith(Mark.CORE_LOCAL)).containsExactly("banks");
    assertThat(membersWith(Mark.SHARED)).isEmpty();
  }
}
