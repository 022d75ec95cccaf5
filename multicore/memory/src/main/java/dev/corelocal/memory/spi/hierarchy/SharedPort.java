package dev.corelocal.memory.spi.hierarchy;

import dev.corelocal.engine.Core;
import dev.corelocal.engine.LongPort;

/** A core's end of the port to {@link SharedLevels}. Time is counted by the shared clock. */
public interface SharedPort {
  /** Sends a request at the present time. */
  void send(long request);

  /** Sends one that has no answer. */
  void post(long request);

  /** Returns the answer to the oldest request, once {@link SharedLevels#portLatency} has passed. */
  long receive();

  /** Returns the core's present time. */
  long time();

  /** Returns the core's first cycle at or after a time. */
  long firstCycleAt(long time);

  /** Returns the calling core's end of a port of the engine. */
  static SharedPort of(LongPort port) {
    return new SharedPort() {
      @Override
      public void send(long request) {
        port.send(request);
      }

      @Override
      public void post(long request) {
        port.post(request);
      }

      @Override
      public long receive() {
        return port.receive();
      }

      @Override
      public long time() {
        return Core.currentTime();
      }

      @Override
      public long firstCycleAt(long time) {
        return Core.firstCycleAt(time);
      }
    };
  }
}
