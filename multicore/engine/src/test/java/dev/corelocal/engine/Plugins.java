package dev.corelocal.engine;

import dev.corelocal.engine.plugin.ChipView;
import dev.corelocal.engine.plugin.IntervalListener;
import dev.corelocal.engine.plugin.Plugin;
import dev.corelocal.engine.plugin.Setting;
import java.util.List;

/** Makes plugins from lambdas. */
final class Plugins {
  interface Start {
    IntervalListener start(ChipView chip) throws Exception;
  }

  private Plugins() {}

  static Plugin named(String name, Start start) {
    return of(name, List.of(), List.of(), start);
  }

  static Plugin of(String name, List<Setting<?>> settings, List<String> after, Start start) {
    return new Plugin() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public List<Setting<?>> settings() {
        return settings;
      }

      @Override
      public List<String> runsAfter() {
        return after;
      }

      @Override
      public IntervalListener start(ChipView chip) throws Exception {
        return start.start(chip);
      }
    };
  }
}
