package app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import core.Boot;
import dev.corelocal.junit.FreshCoreLocals;
import dev.corelocal.junit.OnCores;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@FreshCoreLocals
class BootTest {
  @RepeatedTest(2)
  void startsAfresh() {
    assertEquals(2, ++Boot.ways);
  }

  @Test
  @OnCores(2)
  void startsAfreshOnEachCore() {
    assertEquals(2, Main.Unit.entries());
  }
}
