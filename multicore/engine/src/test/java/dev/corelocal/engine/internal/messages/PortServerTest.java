package dev.corelocal.engine.internal.messages;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.corelocal.engine.internal.ordering.Stamp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortServerTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyLaterCallerGetsTheFirstFailure(boolean isError) {
    RequestHandler failing =
        (core, time, request) -> {
          if (isError) {
            throw new AssertionError("at " + time);
          }
          throw new IllegalStateException("at " + time);
        };
    PortServer server = new PortServer(new RequestHandler[] {failing}, 1);
    server.queue.add(Stamp.of(1, 0), 0, 0);
    server.queue.add(Stamp.of(2, 0), 0, 0);

    Throwable first = assertThrows(Throwable.class, () -> server.serveUpTo(Stamp.of(9, 0)));
    Throwable second = assertThrows(Throwable.class, () -> server.serveUpTo(Stamp.of(9, 0)));

    assertThat(first).hasMessageThat().isEqualTo("at 1");
    assertThat(second).isSameInstanceAs(first);
  }
}
