package dev.corelocal.engine.spi.plugins;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the probe of a core also implements if its simulator can move programs between cores. It is
 * called only while every core is at rest.
 */
public interface ProgramMover {
  /** That of a simulator that cannot. */
  ProgramMover NONE =
      new ProgramMover() {
        @Override
        public OptionalInt program() {
          return OptionalInt.empty();
        }

        @Override
        public Optional<String> obstacleTo(int targetCore) {
          return Optional.of("this simulator cannot move programs");
        }

        @Override
        public void migrateTo(int targetCore) {
          throw new UnsupportedOperationException();
        }
      };

  /** Returns the program that would move next. */
  OptionalInt program();

  /** Returns why that program cannot move to a core now, if it cannot. */
  Optional<String> obstacleTo(int targetCore);

  /** Orders a move to which there is no obstacle. */
  void migrateTo(int targetCore);
}
