package dev.corelocal.studies.tasks;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.studies.tasks.KernelTime.Distribution;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

class KernelTimeTest {
  private final Random random = new Random(5);

  private static void assertFits(
      DoubleSupplier source, Distribution shape, double mean, double deviation) {
    KernelTime fitted = KernelTime.fit(DoubleStream.generate(source).limit(20_000).toArray());
    Well19937c generator = new Well19937c(1);
    KernelTime again =
        KernelTime.fit(
            DoubleStream.generate(() -> fitted.sample(generator)).limit(20_000).toArray());

    for (KernelTime time : List.of(fitted, again)) {
      assertThat(time.distribution()).isEqualTo(shape);
      assertThat(time.meanSeconds()).isWithin(0.02 * mean).of(mean);
      assertThat(time.deviationSeconds()).isWithin(0.05 * deviation).of(deviation);
    }
  }

  @Test
  void recognisesANormalDistribution() {
    assertFits(() -> 5 + random.nextGaussian(), Distribution.NORMAL, 5, 1);
  }

  @Test
  void recognisesTheSumOfTwoExponentialsAsGamma() {
    assertFits(
        () -> -Math.log(random.nextDouble() * random.nextDouble()),
        Distribution.GAMMA,
        2,
        Math.sqrt(2));
  }

  @Test
  void recognisesALogNormalDistribution() {
    double mean = Math.exp(0.125);
    assertFits(
        () -> Math.exp(0.5 * random.nextGaussian()),
        Distribution.LOG_NORMAL,
        mean,
        mean * Math.sqrt(Math.expm1(0.25)));
  }

  @Test
  void fewOrEqualSamplesGiveAFixedTime() {
    assertThat(KernelTime.fit(new double[] {1, 3})).isEqualTo(KernelTime.fixed(2));
    assertThat(KernelTime.fit(new double[] {2, 2, 2, 2, 2, 2})).isEqualTo(KernelTime.fixed(2));
  }

  @Test
  void modelAddsTheSchedulersGapAndNotAWaitForAnotherWorker() {
    TaskGraph.Builder builder = TaskGraph.builder();
    builder.submit("slow").writing("x");
    builder.submit("quick");
    builder.submit("quick");
    builder.submit("quick").reading("x");
    TaskGraph graph = builder.build();
    List<Task> tasks = graph.tasks();
    List<Span> spans =
        List.of(
            new Span(tasks.get(0), 0, 0, 900),
            new Span(tasks.get(1), 1, 0, 100),
            new Span(tasks.get(2), 1, 110, 210),
            new Span(tasks.get(3), 1, 950, 1050));

    KernelModel model = KernelModel.fit(List.of(new Schedule(graph, 2, spans)));

    assertThat(model.times().get("quick").meanSeconds()).isWithin(1e-12).of(110e-9);
    assertThat(model.times().get("slow").meanSeconds()).isWithin(1e-12).of(910e-9);
  }
}
